package io.swipeline.ledger.bankfiles;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.swipeline.ledger.accounts.Bank;
import io.swipeline.ledger.accounts.BankSettings;
import io.swipeline.ledger.accounts.Tills;
import io.swipeline.ledger.documents.Texts;
import io.swipeline.ledger.payins.PayIns;
import io.swipeline.platform.api.AdminOnly;
import io.swipeline.platform.api.Listing;
import io.swipeline.platform.api.Page;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.secrets.Digests;
import io.swipeline.platform.store.Database;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** A file that is taken in makes money appear, so all of this is for the admin key. */
@AdminOnly
@Path("/v1/bank-files")
public class BankFileResource {
    private final Database database;
    private final Tills tills;
    private final PayIns payIns;
    private final BankSettings settings;

    BankFileResource(Database database, Tills tills, PayIns payIns, BankSettings settings) {
        this.database = database;
        this.tills = tills;
        this.payIns = payIns;
        this.settings = settings;
    }

    /** The same file again gets the first answer. */
    @POST
    @Consumes({"application/xml", "*/*"})
    @ResponseStatus(201)
    @Operation(operationId = "importBankFile", summary = "Take in a pain.002, a camt.053 or a camt.054")
    public BankFile take(byte @Nullable [] file) {
        Bank bank = Bank.of(settings);
        String xml = Texts.decode(file);
        Report report = Report.read(xml, bank.iban());
        return database.call(tx -> {
            // One at a time, so that two files with one entry, or about one transfer, never race.
            tx.run("SELECT pg_advisory_xact_lock(hashtextextended('bank-files', 0))");
            return tx.find(
                            BankFile.class,
                            "SELECT * FROM bank_files WHERE id = (SELECT id FROM bank_file_contents WHERE digest = ?)",
                            Digests.sha256Hex(xml))
                    .orElseGet(() -> {
                        BankFile taken = new Intake(tx, report, bank, payIns).run(tills);
                        taken.store(tx, xml);
                        return taken;
                    });
        });
    }

    /** With {@code waiting=true}, those for the bank that have not been handed over. */
    @GET
    @Operation(operationId = "listBankFiles", summary = "List the files for the bank and from it")
    public Page<BankFile> list(
            @RestQuery @Nullable String type,
            @RestQuery @Nullable String waiting,
            @RestQuery @Nullable String cursor,
            @RestQuery @Nullable String limit) {
        Listing listing = new Listing("SELECT * FROM bank_files", "id", cursor, limit)
                .where("type = ?", Params.choice("type", type, BankFile.Type.class))
                .where(
                        "(type IN ('pain.001', 'pain.008') AND handed_over_at IS NULL) = ?",
                        Params.flag("waiting", waiting));
        return database.call(tx -> listing.read(tx, BankFile.class, BankFile::id));
    }

    @GET
    @Path("/{id}")
    @Operation(operationId = "getBankFile", summary = "Read what a file came to")
    public BankFile get(@RestPath String id) {
        return database.call(tx ->
                        tx.find(BankFile.class, "SELECT * FROM bank_files WHERE id = ?", Params.id("id", id, "bfl")))
                .orElseThrow(Problem.notFound("bank file")::exception);
    }

    @GET
    @Path("/{id}/content")
    @Produces("application/xml")
    @Operation(operationId = "getBankFileContent", summary = "Get a file's XML")
    public byte[] content(@RestPath String id) {
        String known = get(id).id();
        return database.call(tx -> tx.column(String.class, "SELECT xml FROM bank_file_contents WHERE id = ?", known))
                .get(0)
                .getBytes(UTF_8);
    }

    @POST
    @Path("/{id}/handover")
    @Operation(operationId = "handOverBankFile", summary = "Note that the bank has been given a file")
    public BankFile handOver(@RestPath String id) {
        String known = get(id).id();
        database.run(tx -> tx.run(
                "UPDATE bank_files SET handed_over_at = now() WHERE id = ? AND type IN ('pain.001', 'pain.008') AND handed_over_at IS NULL",
                known));
        return get(known);
    }
}
