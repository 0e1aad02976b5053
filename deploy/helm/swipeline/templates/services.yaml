{{- range $id, $service := include "swipeline.services" . | fromJson }}
---
apiVersion: v1
kind: Service
metadata:
  name: {{ $service.name }}
  labels: {{- include "swipeline.labels" (list $ $id) | nindent 4 }}
spec:
  selector: {{- include "swipeline.selector" (list $ $id) | nindent 4 }}
  ports:
    - {name: http, port: 8080, targetPort: http}
    - {name: management, port: 9000, targetPort: management}
---
apiVersion: v1
kind: ServiceAccount
metadata:
  name: {{ $service.name }}
  labels: {{- include "swipeline.labels" (list $ $id) | nindent 4 }}
  annotations: {{ toJson $service.serviceAccountAnnotations }}
{{- end }}
