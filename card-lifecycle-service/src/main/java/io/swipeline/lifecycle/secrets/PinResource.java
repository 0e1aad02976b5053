package io.swipeline.lifecycle.secrets;

import io.swipeline.lifecycle.confirmations.KeyPurpose;
import io.swipeline.lifecycle.confirmations.Purpose;
import io.swipeline.lifecycle.confirmations.Tokens;
import io.swipeline.lifecycle.devices.Devices;
import io.swipeline.platform.api.AdminOnly;
import io.swipeline.platform.api.Scoped;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.values.Scope;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/v1/cards")
public class PinResource {

    private final Guard guard;
    private final PinKeys keys;

    /** It is proven by a {@code confirmationToken}, or by a device's restricted key's {@code signature} of {@code encryptedPin}. */
    public record PinChange(
            @NotNull @Size(min = 1, max = 4_000) String encryptedPin,
            @Nullable String keyId,
            @Nullable String confirmationToken,
            @Nullable String deviceId,
            @Nullable String signature) {}

    PinResource(Guard guard, PinKeys keys) {
        this.guard = guard;
        this.keys = keys;
    }

    @GET
    @Path("/pin-keys/latest")
    @Scoped(Scope.CARDS_SECRETS_WRITE)
    @Operation(operationId = "getPinKey", summary = "Read the key to encrypt a PIN to")
    public Jwk latest() {
        return keys.latest();
    }

    @POST
    @Path("/pin-keys")
    @AdminOnly
    @ResponseStatus(201)
    @Operation(operationId = "rotatePinKey", summary = "Publish a new key for PINs now")
    public Jwk rotate() {
        return keys.rotate();
    }

    @PUT
    @Path("/{id}/pin")
    @Scoped(Scope.CARDS_SECRETS_WRITE)
    @Operation(operationId = "setPin", summary = "Set or change a physical card's PIN")
    public void set(@RestPath String id, @NotNull @Valid PinChange request) {
        guard.setPin(
                id,
                (tx, card) -> request.deviceId() == null
                        ? Tokens.spend(tx, request.confirmationToken(), card.customerId(), Purpose.PIN_CHANGE)
                        : Devices.spendSignature(
                                tx,
                                card.customerId(),
                                request.deviceId(),
                                KeyPurpose.RESTRICTED,
                                request.encryptedPin(),
                                request.signature()),
                () -> checked(keys.open(request.encryptedPin(), request.keyId())));
    }

    private static String checked(String pin) {
        if (!pin.matches("[0-9]{4,12}")) {
            throw Problem.invalidField("encryptedPin", "must hold a pin of 4 to 12 digits")
                    .exception();
        } else if (pin.chars().distinct().count() == 1 || "01234567890".contains(pin) || "09876543210".contains(pin)) {
            throw Problem.invalidField("encryptedPin", "must not hold one digit repeated, or digits in a row")
                    .exception();
        }
        return pin;
    }
}
