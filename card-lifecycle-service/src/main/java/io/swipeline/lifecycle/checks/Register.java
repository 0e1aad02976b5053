package io.swipeline.lifecycle.checks;

import io.swipeline.lifecycle.addresses.Address;
import io.swipeline.lifecycle.businesses.DocumentType;
import io.swipeline.platform.values.Country;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A call throws a 503 if its outcome is unknown, and can always be made again. */
public interface Register {

    /** A search gives only the first three. */
    record RegisterEntry(
            String name,
            String registrationNumber,
            @Nullable String registrationIssuer,
            @Nullable Address address,
            @Nullable String legalForm,
            @Nullable LocalDate registeredOn,
            @Nullable List<String> representatives) {}

    /** Only Germany has an {@code issuer}. */
    record Registration(
            Country country, String number, @Nullable String issuer) {}

    /** It has no documents if the register does not know the company. */
    record Delivery(boolean complete, List<Extract> documents) {}

    record Extract(DocumentType type, String base64) {}

    boolean isConfigured();

    List<RegisterEntry> search(Country country, String name);

    Optional<RegisterEntry> find(Registration registration);

    /** Orders a company's documents under that id, unless that has been done, and says how far it has come. */
    Delivery order(String id, Registration registration);
}
