# Each topic's retention, in days.
swipeline.decisions.v1: 14
swipeline.draws.v1: 14
swipeline.settlements.v1: 14
swipeline.cards.v1: 14
swipeline.customers.v1: 14
swipeline.ledger.v1: 14
swipeline.fraud-cases.v1: 14
swipeline.internal.authorizations: 7
swipeline.internal.replies: 1
swipeline.internal.notices: 14
swipeline.internal.movement-requests: 14
swipeline.internal.movement-results: 14
swipeline.internal.card-notices: 14
swipeline.internal.change-requests: 14
swipeline.internal.change-decisions: 14
swipeline.internal.dead-letters: 30
