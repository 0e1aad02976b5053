package io.swipeline.platform.api;

/** What an idempotency key is checked against, or answers with, where an id says it all. */
public record Subject(String id) {}
