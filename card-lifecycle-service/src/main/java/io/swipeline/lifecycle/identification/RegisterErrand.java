package io.swipeline.lifecycle.identification;

import io.swipeline.lifecycle.businesses.Business;
import io.swipeline.lifecycle.businesses.Businesses;
import io.swipeline.lifecycle.businesses.DocumentType;
import io.swipeline.lifecycle.checks.Register;
import io.swipeline.lifecycle.documents.Sealed;
import io.swipeline.lifecycle.vault.Vault;
import io.swipeline.platform.errands.Errand;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.Times;
import jakarta.inject.Singleton;
import java.io.ByteArrayInputStream;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Optional;

/** Has the register deliver a business's documents, and asks the business for any that it does not. */
@Singleton
class RegisterErrand implements Errand {
    static final String KIND = "register-order";

    private final Database database;
    private final Register register;
    private final Paperwork paperwork;
    private final Vault vault;

    private record Delivered(DocumentType type, Sealed file) {}

    RegisterErrand(Database database, Register register, Paperwork paperwork, Vault vault) {
        this.database = database;
        this.register = register;
        this.paperwork = paperwork;
        this.vault = vault;
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public Optional<Instant> run(String id) {
        BusinessIdentification waiting = database.call(tx -> waiting(tx, id)).orElse(null);
        if (waiting == null) {
            return DONE;
        }
        Register.Delivery delivery = Optional.ofNullable(database.call(tx -> Businesses.get(tx, waiting.businessId()))
                        .profile())
                .flatMap(profile -> Optional.ofNullable(profile.registrationNumber())
                        .map(number ->
                                new Register.Registration(profile.taxCountry(), number, profile.registrationIssuer())))
                .filter(any -> register.isConfigured())
                .map(registration -> register.order(id, registration))
                .orElse(new Register.Delivery(true, List.of()));
        if (!delivery.complete()) {
            return Optional.of(Times.now().plus(PersonErrand.POLL));
        }
        List<Delivered> files = delivery.documents().stream()
                .map(one -> new Delivered(
                        one.type(),
                        Sealed.read(
                                new ByteArrayInputStream(Base64.getMimeDecoder().decode(one.base64())),
                                one.type(),
                                vault)))
                .toList();
        database.run(tx -> {
            Business business = Businesses.lock(tx, waiting.businessId());
            waiting(tx, id).ifPresent(still -> {
                files.forEach(one -> one.file().store(tx, business.id(), one.type(), null, true));
                BusinessIdentification answered = still.update(tx, "register_answered = true");
                List<DocumentType> lacking = paperwork.documents(tx, business, false);
                if (!lacking.isEmpty()) {
                    answered.ask(tx, List.of(), lacking);
                }
                Businesses.changed(tx, business.id());
            });
        });
        return DONE;
    }

    private static Optional<BusinessIdentification> waiting(Tx tx, String id) {
        return BusinessIdentification.find(tx, id)
                .filter(found -> !found.registerAnswered()
                        && found.status().isOpen()
                        && found.legalStatus().isOpen());
    }
}
