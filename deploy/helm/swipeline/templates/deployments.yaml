{{- range $id, $service := include "swipeline.services" . | fromJson }}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: {{ $service.name }}
  labels: {{- include "swipeline.labels" (list $ $id) | nindent 4 }}
spec:
  {{- if not $service.autoscaling.enabled }}
  replicas: {{ $service.replicas }}
  {{- end }}
  strategy:
    rollingUpdate: {maxUnavailable: 0, maxSurge: 1}
  selector:
    matchLabels: {{- include "swipeline.selector" (list $ $id) | nindent 6 }}
  template:
    metadata:
      labels: {{- include "swipeline.labels" (list $ $id) | nindent 8 }}
      annotations: {{ toJson $service.podAnnotations }}
    spec:
      serviceAccountName: {{ $service.name }}
      automountServiceAccountToken: false
      # Kubernetes would set a variable for each Service, and those could pass for settings.
      enableServiceLinks: false
      terminationGracePeriodSeconds: {{ add $.Values.drainSeconds 30 }}
      securityContext: {{- include "swipeline.podSecurity" $ | nindent 8 }}
      imagePullSecrets: {{ toJson $.Values.image.pullSecrets }}
      nodeSelector: {{ toJson $service.nodeSelector }}
      tolerations: {{ toJson $service.tolerations }}
      {{- with $service.priorityClassName }}
      priorityClassName: {{ quote . }}
      {{- end }}
      topologySpreadConstraints:
        {{- range list "topology.kubernetes.io/zone" "kubernetes.io/hostname" }}
        - topologyKey: {{ . }}
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {{- include "swipeline.selector" (list $ $id) | nindent 14 }}
        {{- end }}
      containers:
        - name: {{ $id }}
          image: "{{ $.Values.image.repository }}/{{ $id }}:{{ $.Values.image.tag | default $.Chart.AppVersion }}"
          imagePullPolicy: {{ $.Values.image.pullPolicy }}
          securityContext: {{- include "swipeline.containerSecurity" $ | nindent 12 }}
          resources: {{ toJson $service.resources }}
          env: {{- include "swipeline.environment" (list $ $service) | trim | nindent 12 }}
          ports:
            - {name: http, containerPort: 8080}
            - {name: management, containerPort: 9000}
          # Long enough for a migration.
          startupProbe:
            httpGet: {path: /q/health/started, port: management}
            periodSeconds: 2
            failureThreshold: 300
          readinessProbe:
            httpGet: {path: /q/health/ready, port: management}
            periodSeconds: 2
            timeoutSeconds: 3
          # It checks nothing outside the process, since a restart would not mend Kafka, PostgreSQL or the RPC.
          livenessProbe:
            httpGet: {path: /q/health/live, port: management}
            periodSeconds: 10
            timeoutSeconds: 5
          lifecycle:
            preStop:
              sleep: {seconds: {{ $.Values.drainSeconds }}}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
            {{- range $path, $secret := $service.secretFiles }}
            - {name: files-{{ sha256sum $path | trunc 8 }}, mountPath: {{ quote $path }}, readOnly: true}
            {{- end }}
      volumes:
        - name: tmp
          emptyDir: {sizeLimit: 256Mi}
        {{- range $path, $secret := $service.secretFiles }}
        - name: files-{{ sha256sum $path | trunc 8 }}
          secret: {secretName: {{ quote $secret }}}
        {{- end }}
{{- end }}
