package io.swipeline.sandbox.chaos;

import io.swipeline.platform.values.AccountId;
import io.swipeline.sandbox.cardholders.Cardholder;
import io.swipeline.sandbox.runtime.Parts;
import io.swipeline.sandbox.services.Service;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The checks on cash accounts after a run. Each returns what it found wrong. */
record CashChecker(Parts parts, Crowd crowd, Model model) {

    List<String> balances() {
        List<String> wrong = new ArrayList<>();
        Map<AccountId, Long> implied = new HashMap<>();
        model.cashAccounts().forEach(account -> implied.put(account, model.paidTo(account)));
        crowd.savers()
                .forEach(holder ->
                        implied.merge(holder.accountId(), -model.of(holder).owedCents(), Long::sum));
        implied.forEach((account, expected) -> {
            long available = available(account);
            if (available != expected) {
                wrong.add(
                        "%s has %d cents available, and its payments imply %d".formatted(account, available, expected));
            }
        });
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
            if (available(holder.accountId()) < 0) {
                wrong.add(holder.accountId() + " has less than nothing available");
            }
        }
        return wrong;
    }

    private long available(AccountId account) {
        return parts.api()
                .get("/v1/accounts/" + account)
                .expect(200)
                .get("availableCents")
                .asLong();
    }
}
