package io.swipeline.sandbox.chaos;

import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.platform.events.Topic;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.values.Usdc;
import io.swipeline.sandbox.cardholders.Cardholder;
import io.swipeline.sandbox.infrastructure.Kafka;
import io.swipeline.sandbox.runtime.Parts;
import io.swipeline.sandbox.services.Service;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The checks after a run. Each returns what it found wrong, which should be nothing. */
record Checker(Parts parts, Crowd crowd, Model model) {
    private static final int FEE_BPS = 50;
    /** 92.5% of the collateral, over the health floor of 1.3. */
    private static final Usdc TIGHT_LIMIT =
            new Usdc(Usdc.ofCents(Crowd.TIGHT_COLLATERAL_CENTS).units() * 925 / 1_300);

    /** A fee depends on the order of events, so it is taken from our records and held within what the model allows. */
    List<String> debts() throws SQLException {
        Map<String, Long> fees = new HashMap<>();
        parts.postgres()
                .query(Service.CREDIT_SERVICE.database(), """
                SELECT account_id, sum(CASE kind WHEN 'draw' THEN m.fee ELSE -m.fee END)
                FROM movements m JOIN transactions t ON t.id = m.transaction_id WHERE status = 'confirmed' GROUP BY 1""")
                .forEach(row -> fees.put(row.get(0), Long.parseLong(row.get(1))));
        List<String> wrong = new ArrayList<>();
        for (Cardholder holder : crowd.all()) {
            Model.Tab tab = model.of(holder);
            Usdc fee = new Usdc(fees.getOrDefault(holder.accountId().value(), 0L));
            Usdc expected = Usdc.ofCents(tab.owedCents()).plus(fee);
            Usdc onChain = parts.hub().owedBy(holder.wallet());
            if (!onChain.equals(expected)) {
                wrong.add("%s at %s owes %s units on chain, and its issuer implies %s"
                        .formatted(holder.accountId(), holder.issuer(), onChain, expected));
            } else if (fee.exceeds(Usdc.feeOnCents(tab.feeCeilingCents(), FEE_BPS))
                    || Usdc.feeOnCents(tab.owedCents(), FEE_BPS).exceeds(fee)) {
                wrong.add("%s bears %s units of fees on %d cents of purchases"
                        .formatted(holder.accountId(), fee, tab.feeCeilingCents()));
            }
        }
        return wrong;
    }

    List<String> doubleDecisions() throws SQLException {
        return column(Service.CREDIT_SERVICE, """
                SELECT 'Request ' || (request ->> 'request_id') || ' has two decisions' FROM decisions
                GROUP BY request -> 'card' ->> 'issuer', request ->> 'request_id' HAVING count(*) > 1""");
    }

    List<String> lateAnswers(Predicate<Model.Asked> excused) {
        return model.requests().stream()
                .filter(asked ->
                        asked.answered() && asked.took().compareTo(Model.ISSUER_TIMEOUT) > 0 && !excused.test(asked))
                .map(asked -> "A request sent at %s was answered after %d ms"
                        .formatted(asked.sentAt(), asked.took().toMillis()))
                .toList();
    }

    List<String> limits() {
        return crowd.tight().stream()
                .filter(holder -> Usdc.centsWithFee(model.of(holder).approvedCents(), FEE_BPS)
                        .exceeds(TIGHT_LIMIT))
                .map(holder -> "%s was approved for %d cents"
                        .formatted(holder.accountId(), model.of(holder).approvedCents()))
                .toList();
    }

    List<String> books() throws SQLException {
        JsonNode report = parts.api().get("/v1/reconciliation").expect(200);
        List<String> wrong = new ArrayList<>(
                column(
                        Service.LEDGER_SERVICE,
                        "SELECT asset || ' sums to ' || sum(amount_units) FROM balances GROUP BY asset HAVING sum(amount_units) <> 0"));
        Stream.of("differences", "inFlight")
                .flatMap(list -> report.get(list).valueStream())
                .map(JsonNode::toString)
                .forEach(wrong::add);
        for (Cardholder holder : crowd.all()) {
            JsonNode balances = parts.api()
                    .get("/v1/ledger/balances?accountId=" + holder.accountId())
                    .expect(200)
                    .get("data");
            long booked = -balances.valueStream()
                    .filter(one -> one.get("asset").asText().equals("USDC"))
                    .mapToLong(one -> one.get("amountUnits").asLong())
                    .sum();
            if (booked != parts.hub().owedBy(holder.wallet()).units()) {
                wrong.add("The books say that %s owes %d units, and the chain does not"
                        .formatted(holder.accountId(), booked));
            }
        }
        return wrong;
    }

    /** Looks from the tables of record, so that a change which never wrote its outbox row is caught too. */
    List<String> unpublished() throws SQLException {
        List<String> committed = new ArrayList<>();
        for (Service service : Service.values()) {
            if (service.hasDatabase()) {
                committed.addAll(column(service, "SELECT topic || ' ' || id FROM outbox"));
            }
        }
        committed.addAll(column(Service.CREDIT_SERVICE, "SELECT id FROM decisions"));
        committed.addAll(column(
                Service.CREDIT_SERVICE,
                "SELECT id || ' ' || version FROM transactions WHERE account_id IS NOT NULL AND version > 0"));
        committed.addAll(column(
                Service.CHAIN_EXECUTOR,
                "SELECT id || ' ' || (report ->> 'revision') FROM movements WHERE report IS NOT NULL"));
        committed.addAll(column(Service.LEDGER_SERVICE, "SELECT id FROM entries"));
        Set<String> published = new HashSet<>();
        for (Topic topic : EnumSet.complementOf(EnumSet.of(Topic.AUTHORIZATIONS, Topic.REPLIES, Topic.DEAD_LETTERS))) {
            parts.kafka().readAll(topic, record -> {
                JsonNode event = Json.read(record.value(), JsonNode.class);
                published.addAll(List.of(
                        record.topic() + " " + Kafka.header(record, "ce_id"),
                        event.path("decisionId").asText(),
                        event.path("entryId").asText(),
                        event.path("transactionId").asText() + " "
                                + event.path("version").asText(),
                        event.path("movementId").asText() + " "
                                + event.path("revision").asText()));
            });
        }
        return committed.stream()
                .filter(fact -> !published.contains(fact))
                .map(fact -> fact + " is not on its topic")
                .toList();
    }

    private List<String> column(Service service, String sql) throws SQLException {
        return parts.postgres().query(service.database(), sql).stream()
                .map(row -> row.get(0))
                .toList();
    }
}
