apiVersion: v1
kind: Pod
metadata:
  name: {{ .Release.Name }}-test
  labels: {{- include "swipeline.labels" (list $ "test") | nindent 4 }}
  annotations:
    helm.sh/hook: test
    helm.sh/hook-delete-policy: before-hook-creation,hook-succeeded
spec:
  restartPolicy: Never
  automountServiceAccountToken: false
  securityContext: {{- include "swipeline.podSecurity" $ | nindent 4 }}
  containers:
    - name: ready
      image: {{ quote .Values.test.image }}
      securityContext: {{- include "swipeline.containerSecurity" $ | nindent 8 }}
      command:
        - curl
        - --fail-with-body
        - --fail-early
        - --no-progress-meter
        - --max-time
        - "10"
        {{- range $service := include "swipeline.services" . | fromJson }}
        - http://{{ $service.name }}:9000/q/health/ready
        {{- end }}
