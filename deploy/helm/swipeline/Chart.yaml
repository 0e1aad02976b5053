apiVersion: v2
name: swipeline
description: The backend of a card program whose cards spend against an on-chain credit line.
type: application
version: 0.1.0
appVersion: 0.1.0
# For the sleep action of a preStop hook.
kubeVersion: ">=1.30.0-0"
