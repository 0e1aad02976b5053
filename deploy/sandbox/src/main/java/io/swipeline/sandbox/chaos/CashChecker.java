package io.swipeline.sandbox.chaos;

import io.swipeline.sandbox.cardholders.Cardholder;
import io.swipeline.sandbox.runtime.Parts;
import io.swipeline.sandbox.services.Service;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** The checks on cash accounts after a run. Each returns what it found wrong. */
record CashChecker(Parts parts, Crowd crowd, Model model) {

    List<String> balances() {
        List<String> wrong = new ArrayList<>();
        for (Cardholder holder : crowd.savers()) {
            long expected = model.paidTo(holder) - model.of(holder).owedCents();
            long available = available(holder);
            if (available != expected) {
                wrong.add("%s has %d cents available, and its payments imply %d"
                        .formatted(holder.accountId(), available, expected));
            }
        }
        return wrong;
    }

    /** The issuer never forces anything on the careful, so nothing may ever have taken them below zero. */
    List<String> floors() throws SQLException {
        List<String> wrong = new ArrayList<>();
        for (Cardholder holder : crowd.careful()) {
            parts.postgres()
                    .query(
                            Service.LEDGER_SERVICE.database(),
                            "SELECT id || ' leaves ' || balance_cents FROM bookings WHERE account_id = '"
                                    + holder.accountId() + "' AND balance_cents < 0")
                    .forEach(row -> wrong.add(row.get(0)));
            if (available(holder) < 0) {
                wrong.add(holder.accountId() + " has less than nothing available");
            }
        }
        return wrong;
    }

    private long available(Cardholder holder) {
        return parts.api()
                .get("/v1/accounts/" + holder.accountId())
                .expect(200)
                .get("availableCents")
                .asLong();
    }
}
