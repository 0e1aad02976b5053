package io.swipeline.ledger.accounts;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.quarkus.runtime.Startup;
import io.swipeline.ledger.calendar.BankClock;
import io.swipeline.ledger.holders.Holders;
import io.swipeline.platform.api.AdminOnly;
import io.swipeline.platform.api.Caller;
import io.swipeline.platform.api.Idempotency;
import io.swipeline.platform.api.Listing;
import io.swipeline.platform.api.Page;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.api.Scoped;
import io.swipeline.platform.api.Text;
import io.swipeline.platform.events.CashAccountChanged;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.BusinessId;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.Money;
import io.swipeline.platform.values.Scope;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Startup
@Path("/v1/accounts")
public class AccountResource {
    private static final int MAX_ACCOUNTS = 100;
    private final Database database;
    private final Idempotency idempotency;
    private final Caller caller;
    private final Teller teller;
    private final Holders holders;
    private final BankClock clock;
    private final BankSettings bank;

    public enum Currency {
        @JsonProperty("EUR")
        EUR,
        @JsonProperty("USD")
        USD
    }

    /** With a {@code businessId} it is the business's. {@code kind} is {@code current} unless it is given. */
    public record NewAccount(
            @NotNull CustomerId customerId,
            @Nullable BusinessId businessId,
            @NotNull Currency currency,
            CashAccountChanged.@Nullable Kind kind,
            @NotNull @Text(max = 70) String holderName,
            @NotNull @Valid Declarations declarations) {}

    public record AccountUpdate(
            @NotNull
            @Min(value = 0, message = "cannot be negative")
            @Max(value = Money.MAX_CENTS, message = "is too large")
            Long overdraftCents) {}

    AccountResource(
            Database database,
            Idempotency idempotency,
            Caller caller,
            Teller teller,
            Holders holders,
            BankClock clock,
            BankSettings bank) {
        this.database = database;
        this.idempotency = idempotency;
        this.caller = caller;
        this.teller = teller;
        this.holders = holders;
        this.clock = clock;
        this.bank = bank;
        // So that a bad setting stops the start.
        bank.iban().ifPresent(given -> Iban.numbered(Bank.of(bank).ibanPrefix(), 1));
    }

    @POST
    @ResponseStatus(201)
    @Operation(operationId = "openAccount", summary = "Open a cash account")
    public AccountView open(@RestHeader(Idempotency.HEADER) @Nullable String key, @NotNull @Valid NewAccount request) {
        request.declarations().check();
        if (request.kind() == CashAccountChanged.Kind.CREDIT) {
            throw Problem.invalidField(
                            "kind", "must be current or restricted; a credit account comes of an application")
                    .exception();
        } else if (request.kind() == CashAccountChanged.Kind.RESTRICTED && request.currency() != Currency.EUR) {
            throw Problem.invalidField(
                            "currency", "must be EUR for a restricted account, whose money leaves only by SEPA")
                    .exception();
        }
        holders.checkActive("customerId", request.customerId());
        if (request.businessId() != null) {
            holders.checkActive("businessId", request.businessId());
        }
        return idempotency.once(key, "POST /v1/accounts", request, AccountView.class, tx -> {
            tx.run("SELECT FROM holders WHERE id = ? FOR NO KEY UPDATE", request.customerId());
            if (tx.count("SELECT FROM accounts WHERE customer_id = ? AND status <> 'closed'", request.customerId())
                    >= MAX_ACCOUNTS) {
                throw Problem.limitReached("A customer can have at most " + MAX_ACCOUNTS + " open accounts")
                        .exception();
            }
            CashAccount account = Accounts.open(
                    tx,
                    new Accounts.Holding(request.customerId(), request.businessId(), request.holderName()),
                    requireNonNullElse(request.kind(), CashAccountChanged.Kind.CURRENT),
                    request.currency().name(),
                    bank,
                    clock.now(tx));
            tx.run("INSERT INTO declarations VALUES (?, ?::json)", account.id(), request.declarations());

            return view(account);
        });
    }

    @GET
    @Scoped(Scope.ACCOUNTS_READ)
    @Operation(operationId = "listAccounts", summary = "List cash accounts")
    public Page<AccountView> list(
            @RestQuery @Nullable String customerId,
            @RestQuery @Nullable String businessId,
            @RestQuery @Nullable String iban,
            @RestQuery @Nullable String cursor,
            @RestQuery @Nullable String limit) {
        Listing listing = new Listing("SELECT * FROM accounts", "id", cursor, limit)
                .where("customer_id = ?", caller.filter(customerId))
                .where("kind <> ?", caller.customer().map(any -> CashAccountChanged.Kind.CREDIT))
                .where("business_id = ?", Params.optional("businessId", businessId, BusinessId::new))
                .where("iban = ?", Params.optional("iban", iban, Iban::new).map(Iban::value));
        return database.call(tx -> listing.read(tx, CashAccount.class, CashAccount::id))
                .map(this::view);
    }

    @GET
    @Path("/{accountId}")
    @Scoped(Scope.ACCOUNTS_READ)
    @Operation(operationId = "getAccount", summary = "Read a cash account with its balance")
    public AccountView get(@RestPath String accountId) {
        return view(teller.account(accountId));
    }

    @PATCH
    @Path("/{accountId}")
    @AdminOnly
    @Operation(operationId = "updateAccount", summary = "Set how far below zero an account may be spent")
    public AccountView update(@RestPath String accountId, @NotNull @Valid AccountUpdate request) {
        return view(teller.change(accountId, (till, account) -> {
            account.checkKind(CashAccountChanged.Kind.CURRENT, "can have an overdraft");
            return till.update(account.id(), "overdraft_cents = ?", request.overdraftCents());
        }));
    }

    @GET
    @Path("/{accountId}/declarations")
    @AdminOnly
    @Operation(operationId = "getDeclarations", summary = "Read what the holder declared on opening")
    public Declarations declarations(@RestPath String accountId) {
        AccountId id = teller.account(accountId).id();
        return database.call(tx -> tx.find(Declared.class, "SELECT * FROM declarations WHERE account_id = ?", id))
                .orElseThrow(Problem.notFound("declaration")::exception)
                .declarations();
    }

    private record Declared(Declarations declarations) {}

    private AccountView view(CashAccount account) {
        return AccountView.of(account, bank);
    }
}
