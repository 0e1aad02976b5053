package io.swipeline.systemtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.platform.events.Topic;
import io.swipeline.platform.values.FundingMode;
import io.swipeline.platform.values.Usdc;
import io.swipeline.sandbox.chain.Wallet;
import io.swipeline.sandbox.issuers.Hook;
import io.swipeline.sandbox.processes.Child;
import io.swipeline.sandbox.processes.Server;
import io.swipeline.sandbox.services.Service;
import io.swipeline.sandbox.web.Link;
import java.sql.SQLException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.web3j.abi.datatypes.Bool;

/** With anything down, the answer is a decline, and the cardholder ends up owing nothing for it. */
class OutageIT {
    private final Shopper shopper = Shopper.at("basic");

    @AfterEach
    void recover() {
        World.PARTS.rpcLinks().forEach(Link::mend);
        World.PARTS.sprinterLink().mend();
        World.awaitRecovery();
        World.assertBooksBalance();
    }

    private void awaitStoredDecline() {
        await().ignoreExceptions()
                .until(() -> shopper.transactions().at("/0/status").asText().equals("declined"));
        shopper.awaitOwing(0, 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"kafka", "postgres"})
    void aSwipeIsDeclinedWhileThisIsDown(String part) {
        Server process = World.SANDBOX.server(part);
        Hook swipe = shopper.issuer().request(shopper.sale(), 900);
        process.stop();
        try {
            assertThat(shopper.issuer().send(swipe).json().get("reason").asText())
                    .isEqualTo("internal_error");
        } finally {
            process.start();
            process.awaitReady();
        }
        awaitStoredDecline();
        assertThat(shopper.issuer().approves(shopper.issuer().send(swipe))).isFalse();
    }

    @Test
    void aNoticeIsNotAcknowledgedUntilKafkaHasIt() {
        Hook capture = shopper.issuer().capture(shopper.sale(), 700, true).get(0);
        World.SANDBOX.server("kafka").signal("STOP");
        try {
            assertThat(shopper.issuer().send(capture).status()).isEqualTo(503);
        } finally {
            World.SANDBOX.server("kafka").signal("CONT");
        }
        await().until(() -> shopper.issuer().send(capture).status() == 200);
        shopper.awaitOwing(700, 700);
    }

    @Test
    void aNoticeWaitsOutADatabaseOutageInPlace() {
        Server postgres = World.SANDBOX.server("postgres");
        postgres.stop();
        try {
            shopper.issuer().deliver(shopper.issuer().capture(shopper.sale(), 700, true));
            JsonNode problem = World.API.get("/v1/transactions").expect(503);
            assertThat(problem.get("code").asText()).isEqualTo("unavailable");
            assertThat(problem.get("detail").asText()).startsWith("The database");
        } finally {
            postgres.start();
        }
        shopper.awaitOwing(700, 700);
        assertThat(Topics.read(Topic.DEAD_LETTERS, shopper.holder().issuerCardId()))
                .isEmpty();
    }

    @Test
    void aStaleCreditLineIsNotSpentWhileSprinterIsDown() throws SQLException {
        World.PARTS.sprinterLink().cut();
        World.sql(
                Service.CREDIT_SERVICE,
                "UPDATE accounts SET line = jsonb_set(line, '{read_at}', '\"2020-01-01T00:00:00Z\"') WHERE id = '"
                        + shopper.holder().accountId() + "'");

        assertThat(shopper.reasonFor(900)).isEqualTo("internal_error");
        assertThat(shopper.transactions().at("/0/decisions/0/detail").asText()).contains("Sprinter");
        World.PARTS.sprinterLink().mend();
        assertThat(shopper.reasonFor(900)).isEmpty();
    }

    @Test
    void aDrawThatCouldNotBeSentInTimeNeverCostsAnything() {
        World.PARTS.rpcLinks().forEach(Link::cut);
        assertThat(shopper.reasonFor(900)).isEqualTo("internal_error");
        World.PARTS.rpcLinks().forEach(Link::mend);
        awaitStoredDecline();
    }

    @Test
    void aDrawThatLandedUnheardIsRepaidWithItsFee() {
        World.PARTS.rpcLinks().forEach(Link::loseAnswers);
        assertThat(shopper.reasonFor(900)).isEqualTo("internal_error");
        await().until(() -> shopper.owes().equals(Usdc.centsWithFee(900, World.FEE_BPS)));

        World.PARTS.rpcLinks().forEach(Link::mend);
        awaitStoredDecline();
        assertThat(shopper.transactions().at("/0/movements").findValuesAsText("kind"))
                .containsExactly("draw", "return");
    }

    @Test
    void aPausedHubIsNotTheCardholdersLackOfCredit() {
        World.hubOwner("setPaused(bool)", new Bool(true));
        try {
            assertThat(shopper.reasonFor(900)).isEqualTo("internal_error");
            shopper.issuer().deliver(shopper.issuer().capture(shopper.sale(), 700, true));
            await().until(() ->
                    shopper.transactions().at("/0/movements/0/attempt").asInt() > 1);
            assertThat(shopper.transactions().at("/0/movements/0/failure").asText())
                    .isEqualTo("hub_paused");
            assertThat(shopper.transactions().at("/0/shortfallCents").asLong()).isZero();
        } finally {
            World.hubOwner("setPaused(bool)", new Bool(false));
        }
        shopper.awaitOwing(700, 700);
    }

    @Test
    void whatWasCommittedWhileAServiceWasDeadIsStillPublished() throws SQLException {
        Child service = World.process(Service.CARD_LIFECYCLE_SERVICE);
        service.signal("STOP");
        String marker = World.commitEvent(Service.CARD_LIFECYCLE_SERVICE);
        long killed = service.pid().orElseThrow();
        service.signal("KILL");

        await().until(() -> service.pid().filter(pid -> pid != killed).isPresent());
        await().until(() -> !Topics.read(Topic.CARDS, marker).isEmpty());
    }

    @Test
    void reserveFirstRisksNoMoreThanItsCapAndShowsThatAsAShortfall() {
        Shopper reserving = Shopper.at("basic", FundingMode.RESERVE_FIRST);
        World.PARTS.rpcLinks().forEach(Link::cut);
        try {
            assertThat(reserving.swipe(49_000).text()).isEqualTo("{\"approved\":true}");
            // Past the cap of $500 it would have to draw first, and cannot.
            assertThat(reserving.reasonFor(1_000)).isEqualTo("internal_error");
            reserving.wallet().run(World.PARTS.hub().unlock(Usdc.ofCents(100_000)));
        } finally {
            World.PARTS.rpcLinks().forEach(Link::mend);
        }
        await().until(() -> World.API
                        .get("/v1/credit-lines/" + reserving.holder().accountId())
                        .json()
                        .get("shortfallCents")
                        .asLong()
                == 49_000);

        reserving.wallet().run(World.PARTS.hub().lock(Usdc.ofCents(100_000)).toArray(Wallet.Step[]::new));
        reserving.awaitOwing(49_000, 49_000);
    }
}
