package io.swipeline.systemtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.platform.chain.Abi;
import io.swipeline.platform.events.Topic;
import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;
import io.swipeline.sandbox.chain.Deployment;
import io.swipeline.sandbox.chain.Wallet;
import io.swipeline.sandbox.infrastructure.Anvil;
import io.swipeline.sandbox.issuers.Hook;
import io.swipeline.sandbox.services.Service;
import io.swipeline.sandbox.web.Link;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.web3j.crypto.Hash;

/** chain-executor against a chain that misbehaves. In each case the money moves exactly once. */
class RelayerIT {
    private static final Anvil ANVIL = World.PARTS.anvil();
    private static final List<Link> RPC = World.PARTS.rpcLinks();
    private static final Wallet TREASURY =
            new Wallet(ANVIL, World.PARTS.credentials().treasuryWallet());

    private final Shopper shopper = Shopper.at("basic");

    @AfterEach
    void recover() {
        RPC.forEach(Link::mend);
        World.assertBooksBalance();
    }

    private static JsonNode pending() {
        return World.API
                .get("/v1/chain/transactions?limit=200&status=pending")
                .expect(200)
                .get("data");
    }

    /** Cuts the RPC and sends the notices, so that their transaction is signed and stored but reaches no node. */
    private JsonNode signedButUnsent(List<Hook> notices) {
        RPC.forEach(Link::cut);
        shopper.issuer().deliver(notices);
        return await().until(RelayerIT::pending, found -> !found.isEmpty()).get(0);
    }

    private List<Hook> forced(long cents) {
        return shopper.issuer().capture(shopper.sale(), cents, true);
    }

    private static JsonNode carrierOf(JsonNode earlier) {
        return World.API
                .get("/v1/chain/transactions?movementId="
                        + earlier.at("/movementIds/0").asText())
                .expect(200)
                .at("/data/0");
    }

    private static JsonNode key(WalletAddress address) {
        return World.API
                .get("/v1/chain")
                .expect(200)
                .get("keys")
                .valueStream()
                .filter(key -> key.get("address").asText().equals(address.value()))
                .findAny()
                .orElseThrow();
    }

    @Test
    void aLostTransactionIsSentAgainOnItsOwnNonce() {
        JsonNode lost = signedButUnsent(forced(700));
        RPC.forEach(Link::mend);

        shopper.awaitOwing(700, 700);
        assertThat(carrierOf(lost).get("id")).isEqualTo(lost.get("id"));
    }

    @Test
    void anUnderpricedTransactionIsReplaced() {
        JsonNode cheap = signedButUnsent(forced(700));
        ANVIL.setBaseFee(BigInteger.TEN.pow(10));
        RPC.forEach(Link::mend);

        shopper.awaitOwing(700, 700);
        JsonNode mined = carrierOf(cheap);
        assertThat(mined.get("nonce")).isEqualTo(cheap.get("nonce"));
        assertThat(mined.get("txHash")).isNotEqualTo(cheap.at("/hashes/0")).isIn(mined.get("hashes"));
        assertThat(mined.get("maxFeeWei").asLong())
                .isGreaterThan(cheap.get("maxFeeWei").asLong() * 11 / 10);
    }

    @Test
    void aNonceThatAStrangerTookIsGivenUpAndItsMovementSentAgain() {
        JsonNode ours = signedButUnsent(shopper.issuer().refund(shopper.sale(), 700));
        TREASURY.run(new Wallet.Step(TREASURY.address().value(), "0x"));
        RPC.forEach(Link::mend);

        shopper.awaitOwing(-700, 0);
        assertThat(carrierOf(ours).get("nonce").asLong())
                .isEqualTo(ours.get("nonce").asLong() + 1);
        assertThat(World.API
                        .get("/v1/chain/transactions?status=displaced")
                        .json()
                        .findValuesAsText("id"))
                .contains(ours.get("id").asText());
    }

    @Test
    void aGapInTheNoncesIsFilled() {
        long free = ANVIL.rpc().minedNonces(TREASURY.address());
        ANVIL.control("anvil_setNonce", TREASURY.address(), "0x" + Long.toHexString(free + 2));
        // The executor has read the new nonce by the time that it has seen a later block through.
        shopper.buy(1);
        await().until(() -> World.API
                .get("/v1/chain/transactions?status=mined")
                .json()
                .get("data")
                .isEmpty());
        JsonNode behindGap = signedButUnsent(shopper.issuer().refund(shopper.sale(), 700));
        assertThat(behindGap.get("nonce").asLong()).isEqualTo(free + 2);
        ANVIL.control("anvil_setNonce", TREASURY.address(), "0x" + Long.toHexString(free));
        RPC.forEach(Link::mend);

        shopper.awaitOwing(-699, 1);
        assertThat(ANVIL.rpc().minedNonces(TREASURY.address())).isEqualTo(free + 3);
    }

    @Test
    void aDrawThatAReorgTookIsRedoneOnce() {
        // The reorg must leave the cardholder's own transactions alone.
        long before = ANVIL.rpc().blockNumber() + 4;
        await().until(() -> ANVIL.rpc().blockNumber() >= before);
        shopper.buy(900);
        ANVIL.reorg((int) (ANVIL.rpc().blockNumber() - before + 2));

        String entries = "/v1/ledger/entries?accountId=" + shopper.holder().accountId();
        String line = "/v1/ledger/balances?ledgerAccount=" + shopper.holder().accountId() + ":credit-line";
        await().untilAsserted(() -> {
            // A read of the line can see the reorg before the executor does. What it books must then be taken back.
            assertThat(World.API.get(entries).json().findValuesAsText("type"))
                    .filteredOn(type -> !type.startsWith("outside_"))
                    .containsExactlyInAnyOrder("collateral", "hold", "draw", "draw_undone", "draw");
            assertThat(World.API.get(line).json().at("/data/0/amountUnits").asLong())
                    .isEqualTo(-Usdc.centsWithFee(900, World.FEE_BPS).units());
        });
        shopper.awaitOwing(900, 900);
    }

    @Test
    void eitherEndpointAloneIsEnough() {
        for (Link down : RPC) {
            down.cut();
            shopper.buy(100);
            down.mend();
        }
        shopper.awaitOwing(200, 200);
    }

    @Test
    void eachKeyStopsAtSixteenInFlightAndEveryKindOfSignerIsAccepted() {
        int room = 16 * World.PARTS.credentials().drawWallets().size();
        RPC.forEach(Link::cut);
        for (int sent = 1; sent <= room; sent++) {
            int expected = sent;
            shopper.issuer().deliver(forced(1));
            await().pollInterval(Duration.ofMillis(20)).until(() -> pending().size() >= expected);
        }
        shopper.issuer().deliver(forced(1));
        await().during(Duration.ofMillis(500))
                .until(() -> World.sql(Service.CHAIN_EXECUTOR, "SELECT id FROM movements WHERE status = 'queued'")
                                .size()
                        == 1);
        assertThat(pending().findValuesAsText("signer").stream()
                        .collect(Collectors.groupingBy(signer -> signer, Collectors.counting()))
                        .values())
                .containsOnly(16L);

        // One key is in KMS and one in a keystore. Half of KMS's sixteen signatures came back with a high s.
        RPC.forEach(Link::mend);
        shopper.awaitOwing(room + 1, room + 1);
    }

    @Test
    void aTreasuryThatRunsDryIsWarnedOfAndItsReturnsWait() throws IOException {
        WalletAddress usdc = World.PARTS.hub().at().usdc();
        Usdc all = World.PARTS.hub().usdcOf(TREASURY.address());
        TREASURY.run(Wallet.Step.call(
                usdc, "transfer(address,uint256)", Abi.address(Operated.address()), Abi.uint(all.units())));
        try {
            assertThat(key(TREASURY.address()).get("low").asBoolean()).isTrue();
            assertThat(Files.readString(World.SANDBOX.data().resolve("logs/chain-executor.log")))
                    .contains(TREASURY.address() + " is running dry");
            shopper.issuer().deliver(shopper.issuer().refund(shopper.sale(), 700));
            await().until(() ->
                    shopper.transactions().at("/0/movements/0/failure").asText().equals("treasury_short"));
        } finally {
            World.PARTS.owner().run(Deployment.mint(usdc, TREASURY.address(), all));
        }
        shopper.awaitOwing(-700, 0);
        assertThat(key(TREASURY.address()).get("low").asBoolean()).isFalse();
    }

    @Test
    void aDrawThatTheExecutorHasForgottenIsFoundOnChainAndNotRepeated() throws Exception {
        shopper.buy(900);
        String movement = shopper.transactions().at("/0/movements/0/id").asText();
        String first = shopper.transactions().at("/0/movements/0/txHash").asText();
        await().until(() -> World.API
                .get("/v1/chain/transactions?movementId=" + movement)
                .json()
                .at("/data/0/status")
                .asText()
                .equals("final"));
        String before = Topics.read(Topic.DRAWS, movement).get(0).value();

        // As after a restore from a backup that was taken before the draw was sent.
        World.sql(
                Service.CHAIN_EXECUTOR,
                "UPDATE movements SET status = 'queued', submission_id = NULL, report = NULL, request = request - 'expires_at' WHERE id = '"
                        + movement + "'");

        await().until(() -> Topics.read(Topic.DRAWS, movement).size() == 2);
        assertThat(Topics.read(Topic.DRAWS, movement).get(1).value())
                .isEqualTo(before)
                .contains(first);
        shopper.awaitOwing(900, 900);
    }

    @Test
    void aKeyWithNoGasIsPassedOverAndItsFeesAreNotRunUp() {
        JsonNode stuck = signedButUnsent(forced(700));
        String broke = stuck.get("signer").asText();
        ANVIL.control("anvil_setBalance", broke, "0x0");
        RPC.forEach(Link::mend);
        try {
            await().during(Duration.ofSeconds(3))
                    .until(() -> carrierOf(stuck).get("hashes").size() == 1);
            shopper.buy(100);
        } finally {
            ANVIL.control("anvil_setBalance", broke, "0xde0b6b3a7640000");
        }
        shopper.awaitOwing(800, 800);
    }

    @Test
    void whatAFormerKeyLeftBehindIsStillSentAndFollowed() throws SQLException {
        Wallet former = Operated.wallet();
        String signed = former.sign(0, new Wallet.Step(former.address().value(), "0x"));
        World.sql(Service.CHAIN_EXECUTOR, """
        INSERT INTO submissions (id, signer, nonce, kind, call, movements, versions, status, created_at)
        VALUES ('ctx_0', '%1$s', 0, 'draw', '{"to":"%1$s","data":"0x","gas":21000}', '[]',
            '[{"hash":"%2$s","signed_bytes":"%3$s","fees":{"max_fee":1,"tip":1},"signed_at":"2026-01-01T00:00:00Z"}]', 'pending', now())""".formatted(former.address(), Hash.sha3(signed), signed));

        await().until(() -> World.API
                .get("/v1/chain/transactions?signer=" + former.address())
                .json()
                .at("/data/0/status")
                .asText()
                .equals("final"));
    }
}
