package io.swipeline.lifecycle.devices;

import io.swipeline.lifecycle.confirmations.KeyPurpose;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.values.CustomerId;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

public record Device(
        String id,
        CustomerId customerId,
        String name,
        Status status,
        List<Key> keys,
        Instant createdAt,
        @Nullable Instant deletedAt) {

    public enum Status {
        /** Its key has yet to sign the code that was sent by SMS. */
        PENDING,
        BOUND,
        DELETED
    }

    @Schema(name = "DeviceKey")
    public record Key(KeyPurpose keyPurpose, String key, Instant addedAt) {}

    Optional<Key> key(KeyPurpose purpose) {
        return keys.stream().filter(key -> key.keyPurpose() == purpose).findAny();
    }

    Key requireKey(KeyPurpose purpose) {
        return key(purpose)
                .orElseThrow(
                        Problem.of(
                                409,
                                "device_key_missing",
                                "The device has no " + Json.name(purpose) + " key",
                                "deviceId")::exception);
    }

    Device with(Status next, List<Key> nextKeys, @Nullable Instant deleted) {
        return new Device(id, customerId, name, next, nextKeys, createdAt, deleted);
    }
}
