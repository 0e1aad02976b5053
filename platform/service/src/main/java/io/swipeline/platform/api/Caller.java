package io.swipeline.platform.api;

import io.swipeline.platform.json.Json;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.Origin;
import jakarta.enterprise.context.RequestScoped;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Who sent the request in hand: the admin key, the program's key, or one customer. */
@RequestScoped
public class Caller {

    private boolean admin;
    private Optional<Session> session = Optional.empty();

    void is(boolean isAdmin, Optional<Session> itsSession) {
        admin = isAdmin;
        session = itsSession;
    }

    public boolean isAdmin() {
        return admin;
    }

    /** Empty for a key. */
    public Optional<CustomerId> customer() {
        return session.map(Session::customerId);
    }

    /** For an audit trail: {@code admin}, {@code program}, or a session's id. */
    public String name() {
        return session.map(Session::id).orElse(admin ? "admin" : "program");
    }

    public Origin origin() {
        return admin ? Origin.ADMIN : session.isPresent() ? Origin.CUSTOMER : Origin.PROGRAM;
    }

    public void checkMayChange(String what, Origin setBy) {
        if (!setBy.yieldsTo(origin())) {
            throw Problem.of(
                            403,
                            "forbidden",
                            "This %s was set with the %s key, which alone can change it"
                                    .formatted(what, Json.name(setBy)))
                    .exception();
        }
    }

    public void checkIsAdmin(String what, String field) {
        if (!admin) {
            throw Problem.of(403, "forbidden", what + " needs the admin key", field)
                    .exception();
        }
    }

    public boolean sees(CustomerId owner) {
        return customer().map(owner::equals).orElse(true);
    }

    /** The customer that a request is about. A key must name one, and a token can name only its own. */
    public CustomerId actingFor(@Nullable CustomerId named) {
        return within(Optional.ofNullable(named))
                .orElseThrow(Problem.invalidField("customerId", "is required with a key")::exception);
    }

    /** The customer whose id is in the path. */
    public CustomerId inPath(String id) {
        return actingFor(Params.required("id", id, CustomerId::new));
    }

    /** The customer to narrow a list to: always, for a token. */
    public Optional<CustomerId> filter(@Nullable String customerId) {
        return within(Params.optional("customerId", customerId, CustomerId::new));
    }

    private Optional<CustomerId> within(Optional<CustomerId> named) {
        if (named.isPresent() && !sees(named.get())) {
            throw Problem.of(403, "forbidden", "The token is another customer's", "customerId")
                    .exception();
        }
        return named.or(this::customer);
    }
}
