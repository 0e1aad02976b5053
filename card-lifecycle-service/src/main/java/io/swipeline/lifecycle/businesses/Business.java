package io.swipeline.lifecycle.businesses;

import io.swipeline.lifecycle.addresses.Address;
import io.swipeline.platform.values.BusinessId;
import java.time.Instant;

public record Business(BusinessId id, String name, Address address, Instant createdAt) {}
