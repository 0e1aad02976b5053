package io.swipeline.lifecycle.kyc;

import io.swipeline.lifecycle.customers.Customer;
import io.swipeline.lifecycle.customers.Customers;
import io.swipeline.lifecycle.issuing.Applicant;
import io.swipeline.lifecycle.issuing.CardIssuer;
import io.swipeline.lifecycle.issuing.Issuers;
import io.swipeline.lifecycle.issuing.IssuingSettings;
import io.swipeline.lifecycle.issuing.Refusal;
import io.swipeline.lifecycle.vault.Vault;
import io.swipeline.platform.errands.Errand;
import io.swipeline.platform.errands.Errands;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.FundingMode;
import io.swipeline.platform.values.KycStatus;
import io.swipeline.platform.values.Times;
import io.swipeline.platform.values.WalletAddress;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Brings the issuer what it has not had, and reads its verdict until there is one. */
@Singleton
class KycErrand implements Errand {

    private static final Duration LONGEST_WAIT = Duration.ofHours(12);

    private final Database database;
    private final Issuers issuers;
    private final Vault vault;
    private final Duration pollEvery;

    KycErrand(Database database, Issuers issuers, Vault vault, IssuingSettings settings) {
        this.database = database;
        this.issuers = issuers;
        this.vault = vault;
        this.pollEvery = settings.pollEvery();
    }

    @Override
    public String kind() {
        return Applications.ERRAND;
    }

    @Override
    public Optional<Instant> run(String subject) {
        Application application = database.call(tx -> Applications.find(tx, new CustomerId(subject)))
                .orElseThrow();
        CardIssuer issuer = issuers.get(application.issuer());
        if (application.unsent() != null) {
            return submit(issuer, application, Json.read(vault.open(application.unsent()), Applicant.class));
        } else if (application.issuerUserId() == null) {
            return DONE;
        }
        Optional<Instant> next = record(application, issuer.user(application.userId()));
        if (application.addressUnsent()) {
            issuer.changeAddress(application.userId(), application.address());
            database.run(tx -> tx.run(
                    "UPDATE kyc_applications SET address_unsent = false WHERE customer_id = ? AND address = ?::jsonb",
                    application.customerId(),
                    application.address()));
        }
        return next;
    }

    private Optional<Instant> submit(CardIssuer issuer, Application application, Applicant applicant) {
        WalletAddress wallet =
                database.call(tx -> Customers.get(tx, application.customerId())).wallet();
        try {
            CardIssuer.User user = application.issuerUserId() == null
                    ? issuer.createUser(application.attemptId(), wallet, applicant)
                    : issuer.reapply(application.userId(), applicant);
            database.run(tx -> tx.run(
                    "UPDATE kyc_applications SET first_name = ?, last_name = ?, address = ?::jsonb WHERE customer_id = ? AND attempt_id = ?",
                    applicant.firstName(),
                    applicant.lastName(),
                    applicant.address(),
                    application.customerId(),
                    application.attemptId()));
            return record(application, user);
        } catch (Refusal refusal) {
            store(
                    application,
                    Optional.ofNullable(application.issuerUserId()),
                    KycStatus.NEEDS_INFORMATION,
                    refusal.getMessage(),
                    null);
            // The issuer may have refused because it has decided the earlier application meanwhile.
            return application.issuerUserId() == null
                    ? DONE
                    : Optional.of(Times.now().plus(pollEvery));
        }
    }

    private Optional<Instant> record(Application application, CardIssuer.User user) {
        store(application, Optional.of(user.id()), user.status(), user.reason(), user.completionUrl());
        Instant now = Times.now();
        Duration byAge = Collections.min(List.of(
                LONGEST_WAIT, Duration.between(application.submittedAt(), now).dividedBy(10)));
        return user.status().isUndecided() ? Optional.of(now.plus(Collections.max(List.of(pollEvery, byAge)))) : DONE;
    }

    /** What was said of an earlier attempt must not overwrite a later one. */
    private void store(
            Application application,
            Optional<String> userId,
            KycStatus status,
            @Nullable String reason,
            @Nullable String completionUrl) {
        database.run(tx -> {
            Customers.lock(tx, application.customerId());
            if (tx.execute(
                            "UPDATE kyc_applications SET issuer_user_id = ?, unsent = NULL, reason = ?, completion_url = ? WHERE customer_id = ? AND attempt_id = ?",
                            userId,
                            Optional.ofNullable(reason),
                            Optional.ofNullable(completionUrl),
                            application.customerId(),
                            application.attemptId())
                    == 1) {
                Customer customer = Customers.set(tx, application.customerId(), "kyc_status", status);
                if (status == KycStatus.APPROVED
                        && customer.fundingMode() == FundingMode.PREFUNDED
                        && customer.depositAddress() == null) {
                    Errands.schedule(tx, Applications.DEPOSIT_ADDRESS, customer.id());
                }
            }
        });
    }
}
