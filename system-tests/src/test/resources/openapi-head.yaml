openapi: 3.1.0
info:
  title: Swipeline
  version: 0.1.0
  license: {name: Apache-2.0, identifier: Apache-2.0}
  description: >-
    The API of a card program whose cards spend against an on-chain credit line. An amount in `…Cents` is an integer,
    and one in `…Units` is a string. Pass a list's `nextCursor` as `cursor` for its next page.
    Answers may gain fields, and a field may gain values. Issuers' webhooks follow their own protocols, and are not here.
servers: [{url: /}]
security: [{key: []}]
paths: {}
components:
  securitySchemes:
    key: {type: http, scheme: bearer, description: "The program's API key, or the admin key."}
    adminKey: {type: http, scheme: bearer, description: "The admin key."}
    token: {type: http, scheme: bearer, bearerFormat: JWT, description: "A customer's token, with the scope that the route names."}
  responses:
    Problem:
      description: An RFC 9457 problem. Go by its `code`; `field` is the input at fault.
