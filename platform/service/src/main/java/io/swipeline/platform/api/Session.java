package io.swipeline.platform.api;

import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.Scope;
import java.time.Instant;
import java.util.List;

/** What a customer's token says. */
public record Session(String id, CustomerId customerId, List<Scope> scopes, Instant expiresAt) {}
