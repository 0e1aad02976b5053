package io.swipeline.sandbox.bench;

import io.swipeline.platform.chain.Abi;
import io.swipeline.platform.values.FundingMode;
import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;
import io.swipeline.sandbox.cardholders.Cardholders;
import io.swipeline.sandbox.chain.Deployment;
import io.swipeline.sandbox.chain.Wallet;
import io.swipeline.sandbox.chain.Wallet.Step;
import io.swipeline.sandbox.processes.Parallel;
import io.swipeline.sandbox.processes.Waiting;
import io.swipeline.sandbox.runtime.Parts;
import io.swipeline.sandbox.services.Service;
import io.swipeline.sandbox.state.Credentials;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes cardholders in bulk: their wallets on the chain, and their customers and cards through the API. */
record Population(Parts parts) {
    private static final Usdc COLLATERAL = Usdc.ofCents(100_000_000);
    private static final int WALLETS_AT_A_TIME = 25;
    private static final int CALLERS = 6;

    /** Wallets that have locked collateral and opted in to this operator. */
    List<WalletAddress> wallets(int count, WalletAddress operator) {
        Deployment at = parts.hub().at();
        Step seed = Step.deploy(
                "Seeder",
                Abi.address(at.hub()),
                Abi.address(operator),
                Abi.address(at.settlement()),
                Abi.uint(COLLATERAL.units()));
        List<Integer> sizes = IntStream.iterate(count, left -> left > 0, left -> left - WALLETS_AT_A_TIME)
                .map(left -> Math.min(left, WALLETS_AT_A_TIME))
                .boxed()
                .toList();
        return Parallel.map(
                        CALLERS,
                        sizes,
                        size -> new Wallet(parts.anvil(), Credentials.privateKey())
                                .withGasMoney()
                                .attempt(Collections.nCopies(size, seed).toArray(Step[]::new)))
                .stream()
                .flatMap(List::stream)
                .map(receipt -> new WalletAddress(receipt.getContractAddress()))
                .toList();
    }

    List<Card> cards(int accounts, int cardsEach, FundingMode mode) {
        Cardholders cardholders = parts.cardholders();
        List<List<Card>> made =
                Parallel.map(CALLERS, wallets(accounts, parts.hub().at().operator()), wallet -> {
                    Cardholders.Customer customer = cardholders.enrol(wallet, mode);
                    List<Card> cards = Stream.generate(
                                    () -> new Card(UUID.randomUUID().toString(), wallet, customer.accountId()))
                            .limit(cardsEach)
                            .toList();
                    cards.forEach(card -> cardholders.link(customer.id(), "basic", card.issuerCardId()));
                    return cards;
                });
        String cardsKnown = "SELECT count(*) FROM cards";
        Waiting.until(
                "credit-service to learn of the cards",
                Duration.ofMinutes(2),
                () -> parts.postgres()
                        .query(Service.CREDIT_SERVICE.database(), cardsKnown)
                        .equals(parts.postgres().query(Service.CARD_LIFECYCLE_SERVICE.database(), cardsKnown)));
        awaitErrands(parts);
        return made.stream().flatMap(List::stream).toList();
    }

    /** A new account's line is read, and a new limit counted, in the background. */
    static void awaitErrands(Parts parts) {
        Waiting.until(
                "credit-service's errands",
                Duration.ofMinutes(10),
                () -> parts.postgres()
                        .query(
                                Service.CREDIT_SERVICE.database(),
                                "SELECT kind FROM errands WHERE due_at <= now() LIMIT 1")
                        .isEmpty());
    }
}
