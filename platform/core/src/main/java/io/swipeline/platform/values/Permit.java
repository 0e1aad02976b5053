package io.swipeline.platform.values;

import java.time.Instant;

/** A wallet's EIP-2612 permit for our operator contract. {@code signature} is 65 bytes in hexadecimal. */
public record Permit(Usdc amountUnits, Instant deadline, String signature) {}
