package io.swipeline.lifecycle.devices;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.swipeline.lifecycle.confirmations.Challenges;
import io.swipeline.lifecycle.confirmations.Confirmation;
import io.swipeline.lifecycle.confirmations.Hex;
import io.swipeline.lifecycle.confirmations.KeyPurpose;
import io.swipeline.lifecycle.confirmations.Method;
import io.swipeline.lifecycle.confirmations.Purpose;
import io.swipeline.lifecycle.customers.Customer;
import io.swipeline.lifecycle.customers.Customers;
import io.swipeline.platform.api.Caller;
import io.swipeline.platform.api.Idempotency;
import io.swipeline.platform.api.Listing;
import io.swipeline.platform.api.Page;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.api.Scoped;
import io.swipeline.platform.api.Subject;
import io.swipeline.platform.api.Text;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.Id;
import io.swipeline.platform.values.Scope;
import io.swipeline.platform.values.Times;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/devices")
public class DeviceResource {

    private final Database database;
    private final Idempotency idempotency;
    private final Caller caller;
    private final Challenges challenges;

    public enum KeyType {
        @JsonProperty("ecdsa-p256")
        ECDSA_P256
    }

    /** {@code keyPurpose} is unrestricted unless it says otherwise. */
    public record NewDevice(
            @Nullable CustomerId customerId,
            @NotNull @Text(max = 100) String name,
            @NotNull String key,
            @Nullable KeyType keyType,
            @Nullable KeyPurpose keyPurpose) {}

    public record Binding(String deviceId, Confirmation confirmation) {}

    /** {@code signature} is by the key that the device has, of the bytes of the new {@code key}. */
    public record NewDeviceKey(
            @NotNull String key,
            @Nullable KeyType keyType,
            @NotNull KeyPurpose keyPurpose,
            @NotNull String signature) {}

    private record Opened(String deviceId, Subject challenge) {}

    private record Added(String deviceId, NewDeviceKey key) {}

    DeviceResource(Database database, Idempotency idempotency, Caller caller, Challenges challenges) {
        this.database = database;
        this.idempotency = idempotency;
        this.caller = caller;
        this.challenges = challenges;
    }

    @POST
    @ResponseStatus(202)
    @Scoped(Scope.DEVICES_WRITE)
    @Operation(operationId = "bindDevice", summary = "Begin to bind a device, whose key must sign a code sent by SMS")
    public Binding bind(@RestHeader(Idempotency.HEADER) @Nullable String key, @NotNull @Valid NewDevice request) {
        Device.Key first = new Device.Key(
                requireNonNullElse(request.keyPurpose(), KeyPurpose.UNRESTRICTED),
                P256.key("key", request.key()),
                Times.now());
        Device device = new Device(
                Id.next("dev"),
                caller.actingFor(request.customerId()),
                request.name(),
                Device.Status.PENDING,
                List.of(first),
                first.addedAt(),
                null);
        Opened opened = idempotency.once(key, "POST /v1/devices", request, Opened.class, tx -> {
            Customer customer = Customers.lockNamed(tx, device.customerId());
            Devices.checkRoom(tx, customer.id());
            Devices.save(tx, device);
            // The device's name stays out of the SMS, since whoever holds the token chooses it.
            Challenges.Matter matter = new Challenges.Matter(
                    Purpose.DEVICE_BINDING, device.id(), "Let a new device confirm payments and show your cards");
            return new Opened(
                    device.id(),
                    challenges.open(
                            tx,
                            customer,
                            matter,
                            Method.DEVICE,
                            DeviceProver.source(device, first.keyPurpose()),
                            customer.verifiedNumber()));
        });
        return new Binding(opened.deviceId(), challenges.deliver(opened.challenge()));
    }

    @GET
    @Scoped(Scope.DEVICES_READ)
    @Operation(operationId = "listDevices", summary = "List devices: by default, those that are bound")
    public Page<Device> list(
            @RestQuery @Nullable String customerId,
            @RestQuery @Nullable String status,
            @RestQuery @Nullable String cursor,
            @RestQuery @Nullable String limit) {
        Listing listing = new Listing("SELECT * FROM devices", "id", cursor, limit)
                .where("customer_id = ?", caller.filter(customerId))
                .where(
                        "status = ?",
                        Params.choice("status", status, Device.Status.class)
                                .or(() -> Optional.of(Device.Status.BOUND)));
        return database.call(tx -> listing.read(tx, Device.class, Device::id));
    }

    @GET
    @Path("/{id}")
    @Scoped(Scope.DEVICES_READ)
    @Operation(operationId = "getDevice", summary = "Read a device with its keys")
    public Device get(@RestPath String id) {
        return database.call(tx -> visible(tx, id));
    }

    @POST
    @Path("/{id}/keys")
    @ResponseStatus(201)
    @Scoped(Scope.DEVICES_WRITE)
    @Operation(operationId = "addDeviceKey", summary = "Give a device its second key")
    public Device addKey(
            @RestHeader(Idempotency.HEADER) @Nullable String key,
            @RestPath String id,
            @NotNull @Valid NewDeviceKey request) {
        Device.Key added = new Device.Key(request.keyPurpose(), P256.key("key", request.key()), Times.now());
        return idempotency.once(key, "POST /v1/devices/keys", new Added(id, request), Device.class, tx -> {
            Device device = locked(tx, id);
            if (device.status() != Device.Status.BOUND) {
                throw Problem.wrongStatus("device", device.status(), "it takes no key")
                        .exception();
            }
            Device.Key existing = device.keys().get(0);
            if (device.key(added.keyPurpose()).isPresent() || existing.key().equals(added.key())) {
                throw Problem.of(
                                409,
                                "device_key_exists",
                                "The device has this key, or one for this purpose",
                                "keyPurpose")
                        .exception();
            } else if (!P256.verifies(
                    existing.key(),
                    HexFormat.of().parseHex(Hex.digits("key", request.key())),
                    Hex.digits("signature", request.signature()))) {
                throw Problem.of(
                                403,
                                "wrong_proof",
                                "The signature is not of the new key's bytes, by the device's own key",
                                "signature")
                        .exception();
            }
            return Devices.save(tx, device.with(device.status(), List.of(existing, added), null));
        });
    }

    @DELETE
    @Path("/{id}")
    @Scoped(Scope.DEVICES_WRITE)
    @Operation(operationId = "deleteDevice", summary = "Delete a device and its keys")
    public Device delete(@RestPath String id) {
        return database.call(tx -> {
            Device device = locked(tx, id);
            return Devices.save(
                    tx,
                    device.with(Device.Status.DELETED, List.of(), requireNonNullElse(device.deletedAt(), Times.now())));
        });
    }

    private Device locked(Tx tx, String id) {
        Customers.lock(tx, visible(tx, id).customerId());
        return visible(tx, id);
    }

    private Device visible(Tx tx, String id) {
        return Devices.find(tx, Params.id("id", id, "dev"))
                .filter(device -> caller.sees(device.customerId()))
                .orElseThrow(Problem.notFound("device")::exception);
    }
}
