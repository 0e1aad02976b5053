{{/* A service's environment. Takes (list $ service). */}}
{{- define "swipeline.environment" -}}
{{- $v := (index . 0).Values -}}
{{- $service := index . 1 -}}
{{- $plain := dict "java.tool.options" $service.javaOptions "kafka.bootstrap.servers" $v.kafka.bootstrapServers -}}
{{- $secret := dict -}}

{{- $_ := set $plain "kafka.security.protocol" (print (ternary "SASL_" "" (ne $v.kafka.saslMechanism "")) (ternary "SSL" "PLAINTEXT" $v.kafka.tls.enabled)) -}}
{{- if $v.kafka.saslMechanism -}}
{{- $_ = set $plain "kafka.sasl.mechanism" $v.kafka.saslMechanism -}}
{{- $_ = set $secret "kafka.sasl.jaas.config" $service.kafkaJaas -}}
{{- end -}}
{{- if $v.kafka.tls.ca -}}
{{- $_ = set $plain "kafka.ssl.truststore.type" "PEM" -}}
{{- $_ = set $secret "kafka.ssl.truststore.certificates" $v.kafka.tls.ca -}}
{{- end -}}
{{- if $v.tracing.endpoint -}}
{{- $_ = set $plain "swipeline.tracing.endpoint" $v.tracing.endpoint -}}
{{- $_ = set $plain "swipeline.tracing.percent" $v.tracing.percent -}}
{{- end -}}

{{- if eq $service.id "auth-gateway" -}}
{{- if $v.topUps.webhookSecrets -}}
{{- $_ = set $secret "swipeline.issuers.stripe.payment-secrets" $v.topUps.webhookSecrets -}}
{{- end -}}
{{- range $name, $provider := $v.checks -}}
{{- if $provider.url -}}
{{- $_ = set $secret (printf "swipeline.callbacks.%s-secrets" $name) $provider.callbackSecrets -}}
{{- end -}}
{{- end -}}
{{- range $issuer, $given := $v.issuers -}}
{{- range $name, $value := $given -}}
{{- $_ = set (ternary $plain $secret (eq $name "username")) (printf "swipeline.issuers.%s.%s" $issuer $name) $value -}}
{{- end -}}
{{- end -}}
{{- else -}}
{{- $_ = set $plain "quarkus.datasource.jdbc.url" $service.database.url -}}
{{- $_ = set $plain "quarkus.datasource.username" $service.database.username -}}
{{- $_ = set $secret "quarkus.datasource.password" $service.database.password -}}
{{- $_ = set $secret "swipeline.api.keys" $v.api.keys -}}
{{- $_ = set $secret "swipeline.api.admin-keys" $v.api.adminKeys -}}
{{- $_ = set $secret "swipeline.api.token-secrets" $v.api.tokenSecrets -}}
{{- end -}}

{{- if eq $service.id "credit-service" -}}
{{- $_ = set $plain "swipeline.sprinter.url" $v.sprinter.url -}}
{{- if $v.sprinter.token -}}
{{- $_ = set $secret "swipeline.sprinter.token" $v.sprinter.token -}}
{{- end -}}
{{- end -}}

{{- if eq $service.id "card-lifecycle-service" -}}
{{- $_ = set $secret "swipeline.vault.master-keys" $v.vault.masterKeys -}}
{{- if $v.rain.apiKey -}}
{{- $_ = set $plain "swipeline.rain.url" $v.rain.url -}}
{{- $_ = set $secret "swipeline.rain.api-key" $v.rain.apiKey -}}
{{- end -}}
{{- if $v.rain.publicKey -}}
{{- $_ = set $plain "swipeline.rain.public-key" $v.rain.publicKey -}}
{{- end -}}
{{- range $name, $provider := $v.checks -}}
{{- if $provider.url -}}
{{- if not (and $provider.apiKey $provider.callbackSecrets) -}}
{{- fail (printf "checks.%s needs apiKey and callbackSecrets with its url" $name) -}}
{{- end -}}
{{- $_ = set $plain (printf "swipeline.checks.%s-url" $name) $provider.url -}}
{{- $_ = set $secret (printf "swipeline.checks.%s-api-key" $name) $provider.apiKey -}}
{{- end -}}
{{- end -}}
{{- if $v.changenow.apiKey -}}
{{- $_ = set $secret "swipeline.changenow.api-key" $v.changenow.apiKey -}}
{{- end -}}
{{- if $v.twilio.accountSid -}}
{{- $_ = set $plain "swipeline.twilio.account-sid" $v.twilio.accountSid -}}
{{- $_ = set $plain "swipeline.twilio.from" (required "twilio.from is required with twilio.accountSid" $v.twilio.from) -}}
{{- $_ = set $secret "swipeline.twilio.auth-token" $v.twilio.authToken -}}
{{- end -}}
{{- end -}}

{{- if ne $service.id "auth-gateway" -}}
{{- $_ = set $secret "swipeline.chain.rpc-urls" $v.chain.rpcUrls -}}
{{- $_ = set $plain "swipeline.chain.id" $v.chain.id -}}
{{- $_ = set $plain "swipeline.chain.operator" $v.chain.operator -}}
{{- $_ = set $plain "swipeline.chain.operator-kind" $v.chain.operatorKind -}}
{{- $_ = set $plain "swipeline.chain.usdc" $v.chain.usdc -}}
{{- $_ = set $plain "swipeline.chain.hub" $v.chain.hub -}}
{{- $_ = set $plain "swipeline.chain.settlement-address" $v.chain.settlementAddress -}}
{{- $_ = set $plain "swipeline.chain.return-desk" $v.chain.returnDesk -}}
{{- end -}}

{{- if eq $service.id "chain-executor" -}}
{{- $_ = set $secret "swipeline.signers.draw-keys" $v.signers.drawKeys -}}
{{- $_ = set $secret "swipeline.signers.treasury-key" $v.signers.treasuryKey -}}
{{- end -}}

{{- if eq $service.id "ledger-service" -}}
{{- $_ = set $plain "swipeline.reconciliation.treasury-address" $v.chain.treasuryAddress -}}
{{- if $v.bank.iban -}}
{{- range $name := list "iban" "bic" "name" "ibanPrefix" -}}
{{- $_ = set $plain (printf "swipeline.bank.%s" (kebabcase $name)) (required (printf "bank.%s is required with bank.iban" $name) (get $v.bank $name)) -}}
{{- end -}}
{{- end -}}
{{- if $v.bank.creditorId -}}
{{- $_ = set $plain "swipeline.billing.creditor-id" $v.bank.creditorId -}}
{{- end -}}
{{- if $v.topUps.stripeApiKey -}}
{{- $_ = set $secret "swipeline.top-ups.stripe-api-key" $v.topUps.stripeApiKey -}}
{{- end -}}
{{- if $v.fees.enabled -}}
{{- $_ = set $plain "swipeline.fees.enabled" (join "," $v.fees.enabled) -}}
{{- end -}}
{{- end -}}

{{- range $name, $value := $service.settings -}}
{{- $_ = set $plain $name $value -}}
{{- $_ = unset $secret $name -}}
{{- end -}}
{{- range $name, $reference := $service.secretSettings -}}
{{- $_ = set $secret $name $reference -}}
{{- $_ = unset $plain $name -}}
{{- end -}}

{{- range $name, $value := $plain }}
- name: {{ include "swipeline.variable" $name }}
  {{- /* Through JSON, because a large number would otherwise be printed with an exponent. */}}
  value: {{ ternary $value (toJson $value) (kindIs "string" $value) | quote }}
{{- end }}
{{- range $name, $reference := $secret }}
- name: {{ include "swipeline.variable" $name }}
  valueFrom:
    secretKeyRef: {{ toJson $reference }}
{{- end }}
{{- end -}}

{{- define "swipeline.variable" -}}
{{ regexReplaceAll "[^A-Z0-9]" (upper .) "_" }}
{{- end -}}
