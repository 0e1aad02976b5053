{{/* The five services as JSON: each with its wiring, the defaults, its own values over those, and its object name. */}}
{{- define "swipeline.services" -}}
{{- $all := dict -}}
{{- range $id, $wiring := .Files.Get "files/services.yaml" | fromYaml -}}
{{- $name := printf "%s-%s" ($.Release.Name | trunc 40 | trimSuffix "-") $id -}}
{{- $service := dict "kafkaJaas" (dict "name" $name "key" "sasl.jaas.config") -}}
{{- $service = mergeOverwrite $service (deepCopy $.Values.defaults) (deepCopy (index $.Values.services $id | default dict)) -}}
{{- $_ := set $all $id (mergeOverwrite $service $wiring (dict "id" $id "name" $name)) -}}
{{- end -}}
{{- toJson $all -}}
{{- end -}}

{{/* Takes (list $ id). */}}
{{- define "swipeline.selector" -}}
app.kubernetes.io/name: swipeline
app.kubernetes.io/instance: {{ (index . 0).Release.Name | quote }}
app.kubernetes.io/component: {{ index . 1 }}
{{- end -}}

{{- define "swipeline.labels" -}}
{{ include "swipeline.selector" . }}
app.kubernetes.io/version: {{ (index . 0).Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ (index . 0).Release.Service }}
{{- end -}}

{{- define "swipeline.podSecurity" -}}
runAsNonRoot: true
runAsUser: 10001
runAsGroup: 10001
fsGroup: 10001
seccompProfile: {type: RuntimeDefault}
{{- end -}}

{{- define "swipeline.containerSecurity" -}}
readOnlyRootFilesystem: true
allowPrivilegeEscalation: false
capabilities: {drop: [ALL]}
{{- end -}}
