asyncapi: 3.0.0
info:
  title: Swipeline's public events
  version: 0.1.0
  license: {name: Apache-2.0}
  description: >-
    CloudEvents in binary mode, on Kafka. Delivery is at least once, and a repeat has the same ce_id. One account's
    events share a partition, and are on it in the order in which they were committed, except that a relay which starts
    again may repeat older ones. There is no order between topics. Events only ever gain optional fields, values and
    types, so pass over those that you do not know.
defaultContentType: application/json
channels: {}
operations: {}
components:
  messageTraits:
    cloudEvent:
      headers:
        type: object
        required: [ce_specversion, ce_id, ce_type, ce_source, ce_time, content-type]
        properties:
          ce_specversion: {const: "1.0"}
          ce_id: {type: string, pattern: "^evt_"}
          ce_type: {type: string, description: "The message's name."}
          ce_source: {type: string, pattern: "^/swipeline/"}
          ce_time: {type: string, format: date-time}
          content-type: {const: application/json}
          traceparent: {type: string, description: "Set if the event is part of a trace."}
      bindings:
        kafka:
          key:
            type: string
            description: The account's id. For a decision on an unknown card, the transaction's.
