package io.swipeline.sandbox.issuers;

import com.fasterxml.jackson.databind.JsonNode;

/** A webhook that an issuer would send. It is signed when it is sent, so it can be sent late or twice. */
public record Hook(String path, JsonNode body) {}
