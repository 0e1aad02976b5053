package io.swipeline.lifecycle.labels;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.swipeline.lifecycle.customers.Customers;
import io.swipeline.lifecycle.vault.Vault;
import io.swipeline.platform.api.Caller;
import io.swipeline.platform.api.Scoped;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.Scope;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/encryption")
public class EncryptionResource {

    private final Database database;
    private final Vault vault;
    private final Caller caller;

    public record TextToEncrypt(
            @NotNull @Size(max = EncryptedField.MAX_TEXT_LENGTH)
            String value,

            @Nullable CustomerId customerId) {}

    public record FieldToDecrypt(
            @NotNull @Valid EncryptedField value, @Nullable CustomerId customerId) {}

    public record Encrypted(EncryptedField value) {}

    public record Decrypted(String value) {}

    public record DataKey(String dataKey) {}

    EncryptionResource(Database database, Vault vault, Caller caller) {
        this.database = database;
        this.vault = vault;
        this.caller = caller;
    }

    @POST
    @Path("/encrypt")
    @Scoped(Scope.ENCRYPTION_WRITE)
    @Operation(operationId = "encryptValue", summary = "Encrypt a card's name, colour, emoji or memo")
    public Encrypted encrypt(@NotNull @Valid TextToEncrypt request) {
        if (!UTF_8.newEncoder().canEncode(request.value())) {
            throw Problem.invalidField("value", "has half of a surrogate pair").exception();
        }
        return new Encrypted(EncryptedField.of(request.value(), keyOf(request.customerId())));
    }

    @POST
    @Path("/decrypt")
    @Scoped(Scope.ENCRYPTION_READ)
    @Operation(operationId = "decryptValue", summary = "Decrypt a card's name, colour, emoji or memo")
    public Decrypted decrypt(@NotNull @Valid FieldToDecrypt request) {
        return new Decrypted(request.value().decrypt("value", keyOf(request.customerId())));
    }

    @GET
    @Path("/data-key")
    @Scoped(Scope.ENCRYPTION_READ)
    @Operation(operationId = "getDataKey", summary = "Read a customer's key, to encrypt and decrypt on their device")
    public DataKey dataKey(@RestQuery @Nullable String customerId) {
        return new DataKey(
                EncryptedField.base64url(keyOf(caller.filter(customerId).orElse(null))));
    }

    private byte[] keyOf(@Nullable CustomerId named) {
        return database.call(tx ->
                vault.keyOf(tx, Customers.lockNamed(tx, caller.actingFor(named)).id()));
    }
}
