{{- $strimzi := .Values.strimzi }}
{{- if $strimzi.topics }}
{{- range $topic, $days := .Files.Get "files/topics.yaml" | fromYaml }}
---
apiVersion: {{ $strimzi.apiVersion }}
kind: KafkaTopic
metadata:
  name: {{ $topic }}
  labels: {{- include "swipeline.labels" (list $ "topic") | nindent 4 }}
    strimzi.io/cluster: {{ required "strimzi.cluster is required" $strimzi.cluster | quote }}
  annotations:
    # Strimzi deletes a topic's data along with its resource.
    helm.sh/resource-policy: keep
spec:
  partitions: {{ $strimzi.partitions }}
  replicas: {{ $strimzi.replicas }}
  config:
    retention.ms: {{ mul $days 86400000 | quote }}
    min.insync.replicas: {{ min $strimzi.replicas 2 | quote }}
{{- end }}
{{- end }}
{{- if $strimzi.users }}
{{- if ne .Values.kafka.saslMechanism "SCRAM-SHA-512" }}
{{- fail "strimzi.users needs kafka.saslMechanism: SCRAM-SHA-512" }}
{{- end }}
{{- range $id, $service := include "swipeline.services" . | fromJson }}
---
apiVersion: {{ $strimzi.apiVersion }}
kind: KafkaUser
metadata:
  name: {{ $service.name }}
  labels: {{- include "swipeline.labels" (list $ $id) | nindent 4 }}
    strimzi.io/cluster: {{ required "strimzi.cluster is required" $strimzi.cluster | quote }}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - resource: {type: group, name: swipeline.{{ $id }}., patternType: prefix}
        operations: [Read]
      {{- range $service.reads }}
      - resource: {type: topic, name: {{ . }}, patternType: literal}
        operations: [Read]
      {{- end }}
      {{- range $service.writes }}
      - resource: {type: topic, name: {{ . }}, patternType: literal}
        operations: [Write]
      {{- end }}
{{- end }}
{{- end }}
