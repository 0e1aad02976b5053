package io.swipeline.lifecycle.devices;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.swipeline.lifecycle.confirmations.Hex;
import io.swipeline.lifecycle.confirmations.KeyPurpose;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.secrets.Digests;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.Id;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

public final class Devices {

    static final int MAX_BOUND = 5;

    private record Spent(CustomerId customerId, String messageHash) {}

    private Devices() {}

    /** Takes a device's signature of a request in place of a confirmation. It is never taken for that message again. */
    public static String spendSignature(
            Tx tx,
            CustomerId customer,
            @Nullable String deviceId,
            KeyPurpose purpose,
            String message,
            @Nullable String signature) {
        Device device = bound(tx, customer, deviceId);
        if (!P256.verifies(
                device.requireKey(purpose).key(), message.getBytes(UTF_8), Hex.digits("signature", signature))) {
            throw Problem.of(
                            403,
                            "wrong_proof",
                            "The signature is not by the device's " + Json.name(purpose) + " key",
                            "signature")
                    .exception();
        } else if (tx.insertNew("device_signatures", List.of(new Spent(customer, Digests.sha256Hex(message)))) == 0) {
            throw Problem.of(
                            403,
                            "confirmation_used",
                            "The device has signed this before; encrypt afresh, or with a new key",
                            "signature")
                    .exception();
        }
        return device.id();
    }

    static Optional<Device> find(Tx tx, String id) {
        return tx.find(Device.class, "SELECT * FROM devices WHERE id = ?", id);
    }

    static Device bound(Tx tx, CustomerId customer, @Nullable String deviceId) {
        return Params.optional("deviceId", deviceId, given -> Id.check("dev", given))
                .flatMap(id -> find(tx, id))
                .filter(device -> device.customerId().equals(customer) && device.status() == Device.Status.BOUND)
                .orElseThrow(
                        Problem.invalidField("deviceId", "must name one of the customer's bound devices")::exception);
    }

    static Device save(Tx tx, Device device) {
        tx.save("devices", "id", List.of(device));
        return device;
    }

    static void checkRoom(Tx tx, CustomerId customer) {
        if (tx.count("SELECT FROM devices WHERE customer_id = ? AND status = 'bound'", customer) >= MAX_BOUND) {
            throw Problem.limitReached("A customer can have at most " + MAX_BOUND + " devices; delete one first")
                    .exception();
        }
    }
}
