package io.swipeline.gateway.adapter;

import java.util.function.Function;
import java.util.function.Predicate;

/** A path that takes POSTs. Only a webhook that is {@code authentic} is parsed and translated. */
public record Endpoint(String path, Predicate<Webhook> authentic, Function<Payload, Delivery> translate) {}
