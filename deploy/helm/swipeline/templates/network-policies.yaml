{{- if .Values.networkPolicy.enabled }}
{{- $policy := .Values.networkPolicy }}
{{- range $id, $service := include "swipeline.services" . | fromJson }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: {{ $service.name }}
  labels: {{- include "swipeline.labels" (list $ $id) | nindent 4 }}
spec:
  podSelector:
    matchLabels: {{- include "swipeline.selector" (list $ $id) | nindent 6 }}
  policyTypes: [Ingress, Egress]
  ingress:
    - ports: [{port: http}]
      from: {{ toJson $policy.httpFrom }}
    - ports: [{port: management}]
      from: {{ toJson $policy.managementFrom }}
    - ports: [{port: management}]
      from:
        - podSelector:
            matchLabels: {{- include "swipeline.selector" (list $ "test") | nindent 14 }}
  egress:
    - ports:
        - {port: 53, protocol: UDP}
        - {port: 53, protocol: TCP}
        {{- range concat $policy.kafkaPorts (ternary (list) $policy.databasePorts (eq $id "auth-gateway")) }}
        - {port: {{ int . }}}
        {{- end }}
    {{- if ne $id "auth-gateway" }}
    # Sprinter, the RPC, KMS and webhook receivers.
    - ports: [{port: 443}]
      to:
        - ipBlock:
            cidr: 0.0.0.0/0
            except: [10.0.0.0/8, 100.64.0.0/10, 169.254.0.0/16, 172.16.0.0/12, 192.168.0.0/16]
        - ipBlock: {cidr: "2000::/3"}
    {{- end }}
    {{- range $policy.egress }}
    - {{ toJson . }}
    {{- end }}
{{- end }}
{{- end }}
