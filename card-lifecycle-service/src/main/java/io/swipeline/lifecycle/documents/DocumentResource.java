package io.swipeline.lifecycle.documents;

import io.swipeline.lifecycle.businesses.Clerk;
import io.swipeline.lifecycle.businesses.DocumentType;
import io.swipeline.lifecycle.vault.Vault;
import io.swipeline.platform.api.AdminOnly;
import io.swipeline.platform.api.Idempotency;
import io.swipeline.platform.api.Listing;
import io.swipeline.platform.api.Page;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.problems.BodyProblems;
import io.swipeline.platform.problems.Problem;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.io.InputStream;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/businesses/{businessId}/documents")
public class DocumentResource {
    private static final int MAX_DOCUMENTS = 500;
    /** Each can take 20 MB of the heap. */
    private static final int AT_ONCE = 3;

    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private final Semaphore turns = new Semaphore(AT_ONCE, true);
    private final Clerk clerk;
    private final Vault vault;

    private record Upload(DocumentType type, @Nullable String fileName, String sha256) {}

    DocumentResource(Clerk clerk, Vault vault) {
        this.clerk = clerk;
        this.vault = vault;
    }

    @POST
    @Consumes({"application/octet-stream", "*/*"})
    @ResponseStatus(201)
    @Operation(operationId = "uploadDocument", summary = "Hand in a document of up to 20 MB")
    public BusinessDocument upload(
            @RestHeader(Idempotency.HEADER) @Nullable String key,
            @RestPath String businessId,
            @RestQuery @Nullable String type,
            @RestQuery @Nullable String fileName,
            InputStream file) {
        DocumentType known = Params.choice("type", type, DocumentType.class)
                .orElseThrow(Problem.invalidField("type", BodyProblems.mustBeOneOf(DocumentType.values()))::exception);
        String name = Params.text("fileName", fileName).orElse(null);
        return inTurn(() -> {
            Sealed sealed = Sealed.read(file, known, vault);
            return clerk.once(
                    key,
                    businessId,
                    new Upload(known, name, sealed.sha256()),
                    BusinessDocument.class,
                    (tx, business) -> {
                        Clerk.checkRoom(
                                tx.count("SELECT FROM documents WHERE business_id = ?", business.id()),
                                MAX_DOCUMENTS,
                                "documents");
                        return sealed.store(tx, business.id(), known, name, false);
                    });
        });
    }

    @GET
    @Operation(operationId = "listDocuments", summary = "List a business's documents")
    public Page<BusinessDocument> list(
            @RestPath String businessId,
            @RestQuery @Nullable String type,
            @RestQuery @Nullable String cursor,
            @RestQuery @Nullable String limit) {
        return clerk.read(
                businessId,
                (tx, business) -> new Listing("SELECT * FROM documents", "id", cursor, limit)
                        .where("business_id = ?", Optional.of(business.id()))
                        .where("type = ?", Params.choice("type", type, DocumentType.class))
                        .read(tx, BusinessDocument.class, BusinessDocument::id));
    }

    @GET
    @AdminOnly
    @Path("/{id}/content")
    @jakarta.ws.rs.Produces("application/octet-stream")
    @Operation(operationId = "getDocumentContent", summary = "Get a document, to review it")
    public byte[] content(@RestPath String businessId, @RestPath String id) {
        return inTurn(() -> clerk.read(
                businessId,
                (tx, business) -> Sealed.open(
                        tx,
                        tx.find(
                                        BusinessDocument.class,
                                        "SELECT * FROM documents WHERE id = ? AND business_id = ?",
                                        Params.id("id", id, "doc"),
                                        business.id())
                                .orElseThrow(Problem.notFound("document")::exception),
                        vault)));
    }

    private <T> T inTurn(Supplier<T> work) {
        try {
            if (turns.tryAcquire(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
                try {
                    return work.get();
                } finally {
                    turns.release();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        throw Problem.of(503, "unavailable", "Too many documents are on their way; try again")
                .exception();
    }
}
