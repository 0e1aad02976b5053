package io.swipeline.lifecycle.devices;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.swipeline.lifecycle.confirmations.Consequence;
import io.swipeline.lifecycle.confirmations.KeyPurpose;
import io.swipeline.lifecycle.confirmations.Means;
import io.swipeline.lifecycle.confirmations.Method;
import io.swipeline.lifecycle.confirmations.Prover;
import io.swipeline.lifecycle.confirmations.Purpose;
import io.swipeline.lifecycle.customers.Customer;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.CustomerId;
import jakarta.inject.Singleton;

/** A source is a device's id and one of its keys' purposes, so that deleting the device ends its challenges too. */
@Singleton
class DeviceProver implements Prover, Consequence {

    private final Database database;

    DeviceProver(Database database) {
        this.database = database;
    }

    static String source(Device device, KeyPurpose purpose) {
        return device.id() + "/" + device.requireKey(purpose).keyPurpose();
    }

    @Override
    public Method method() {
        return Method.DEVICE;
    }

    @Override
    public String source(Tx tx, Customer customer, Means means) {
        Device device = Devices.bound(tx, customer.id(), means.deviceId());
        return source(
                device,
                requireNonNullElse(
                        means.keyPurpose(),
                        device.key(KeyPurpose.UNRESTRICTED)
                                .orElse(device.keys().get(0))
                                .keyPurpose()));
    }

    @Override
    public boolean accepts(String source, String text, String signature) {
        int slash = source.indexOf('/');
        return database.call(tx -> Devices.find(tx, source.substring(0, slash)))
                .flatMap(device -> device.key(KeyPurpose.valueOf(source.substring(slash + 1))))
                .filter(key -> P256.verifies(key.key(), text.getBytes(UTF_8), signature))
                .isPresent();
    }

    @Override
    public Purpose purpose() {
        return Purpose.DEVICE_BINDING;
    }

    @Override
    public void follow(Tx tx, CustomerId customer, String deviceId) {
        Device device = Devices.find(tx, deviceId).orElseThrow();
        if (device.status() != Device.Status.PENDING) {
            throw Problem.wrongStatus("device", device.status(), "it cannot be bound")
                    .exception();
        }
        Devices.checkRoom(tx, customer);
        Devices.save(tx, device.with(Device.Status.BOUND, device.keys(), null));
    }
}
