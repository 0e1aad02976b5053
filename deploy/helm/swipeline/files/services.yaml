# What each service serves, reads and writes. The Ingress, the network policies and the ACLs follow from this.
auth-gateway:
  prefixes: [/webhooks]
  reads: [swipeline.internal.replies]
  writes:
    - swipeline.internal.authorizations
    - swipeline.internal.notices
    - swipeline.internal.card-notices
    - swipeline.internal.acquirer-notices
credit-service:
  prefixes: [/v1/transactions, /v1/credit-lines, /v1/controls, /v1/fraud-cases]
  reads:
    - swipeline.internal.authorizations
    - swipeline.internal.notices
    - swipeline.internal.movement-results
    - swipeline.customers.v1
    - swipeline.cards.v1
    - swipeline.deposits.v1
    - swipeline.accounts.v1
  writes:
    - swipeline.internal.replies
    - swipeline.internal.notices
    - swipeline.internal.movement-requests
    - swipeline.internal.funding-requests
    - swipeline.internal.dead-letters
    - swipeline.decisions.v1
    - swipeline.settlements.v1
    - swipeline.fraud-cases.v1
    - swipeline.credit-lines.v1
chain-executor:
  prefixes: [/v1/chain]
  reads: [swipeline.internal.movement-requests]
  writes: [swipeline.internal.movement-results, swipeline.internal.dead-letters, swipeline.draws.v1]
card-lifecycle-service:
  prefixes:
    - /v1/customers
    - /v1/businesses
    - /v1/sessions
    - /v1/cards
    - /v1/encryption
    - /v1/devices
    - /v1/confirmations
    - /v1/deposits
    - /v1/withdrawals
    - /v1/webhook-subscriptions
    - /openapi.json
    - /docs
    - /console
  reads:
    - swipeline.internal.card-notices
    - swipeline.internal.change-requests
    - swipeline.internal.change-decisions
    - swipeline.decisions.v1
    - swipeline.draws.v1
    - swipeline.settlements.v1
    - swipeline.cards.v1
    - swipeline.customers.v1
    - swipeline.ledger.v1
    - swipeline.fraud-cases.v1
    - swipeline.credit-lines.v1
    - swipeline.deposits.v1
    - swipeline.accounts.v1
  writes:
    - swipeline.internal.authorizations
    - swipeline.internal.change-requests
    - swipeline.internal.change-decisions
    - swipeline.internal.holders
    - swipeline.internal.dead-letters
    - swipeline.cards.v1
    - swipeline.customers.v1
    - swipeline.deposits.v1
ledger-service:
  prefixes: [/v1/ledger, /v1/reconciliation, /v1/accounts, /v1/bank-files, /v1/credit-applications, /v1/bills]
  reads:
    - swipeline.internal.funding-requests
    - swipeline.internal.change-decisions
    - swipeline.internal.holders
    - swipeline.internal.acquirer-notices
    - swipeline.settlements.v1
    - swipeline.draws.v1
    - swipeline.credit-lines.v1
    - swipeline.deposits.v1
    - swipeline.customers.v1
    - swipeline.accounts.v1
  writes:
    - swipeline.internal.movement-results
    - swipeline.internal.change-requests
    - swipeline.internal.dead-letters
    - swipeline.ledger.v1
    - swipeline.accounts.v1
