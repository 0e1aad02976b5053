{{- if .Values.monitoring.serviceMonitors }}
{{- range $id, $service := include "swipeline.services" . | fromJson }}
---
apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  name: {{ $service.name }}
  labels: {{ include "swipeline.labels" (list $ $id) | fromYaml | merge (dict) $.Values.monitoring.labels | toJson }}
spec:
  selector:
    matchLabels: {{- include "swipeline.selector" (list $ $id) | nindent 6 }}
  endpoints:
    - port: management
      path: /q/metrics
      interval: 15s
      relabelings:
        - {action: replace, targetLabel: job, replacement: swipeline/{{ $id }}}
{{- end }}
{{- end }}
{{- if .Values.monitoring.alerts }}
---
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  name: {{ .Release.Name }}
  labels: {{ include "swipeline.labels" (list $ "alerts") | fromYaml | merge (dict) .Values.monitoring.labels | toJson }}
spec: {{- .Files.Get "files/alerts.yaml" | nindent 2 }}
{{- end }}
{{- if .Values.monitoring.dashboard }}
---
apiVersion: v1
kind: ConfigMap
metadata:
  name: {{ .Release.Name }}-dashboard
  labels: {{- include "swipeline.labels" (list $ "dashboard") | nindent 4 }}
    grafana_dashboard: "1"
data:
  swipeline.json: {{ .Files.Get "files/dashboard.json" | toJson }}
{{- end }}
