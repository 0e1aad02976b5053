package io.swipeline.credit.creditlines;

import io.swipeline.credit.accounts.Account;
import io.swipeline.credit.accounts.Allowance;
import io.swipeline.credit.accounts.Delegation;
import io.swipeline.platform.chain.Abi;
import io.swipeline.platform.chain.ChainSettings;
import io.swipeline.platform.chain.Rpc;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.values.Funder;
import io.swipeline.platform.values.OperatorKind;
import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;
import jakarta.inject.Singleton;
import java.math.BigInteger;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Reads what a wallet lets us do: who its operator is from Sprinter, and the rest from our own contract. */
@Singleton
public class Delegations {
    public static final Problem NO_DEPOSIT_ADDRESS =
            Problem.of(409, "deposit_address_missing", "The issuer has not given this customer a deposit address yet");

    private static final int HEAD_WORDS = 5;
    private static final int POLICY_WORDS = 12;

    private final Sprinter sprinter;
    private final Rpc rpc;
    private final ChainSettings chain;

    Delegations(Sprinter sprinter, Rpc rpc, ChainSettings chain) {
        this.sprinter = sprinter;
        this.rpc = rpc;
        this.chain = chain;
    }

    /** Where the account's draws go. Empty for a prefunded one whose issuer has given no address yet. */
    public Optional<WalletAddress> receiverOf(Account account) {
        return account.funder() == Funder.DEPOSIT
                ? Optional.ofNullable(account.depositAddress())
                : Optional.of(chain.settlementAddress());
    }

    public void checkOwnOperator(String feature) {
        if (chain.operatorKind() != OperatorKind.CARD) {
            throw Problem.notConfigured(feature, "swipeline.chain.operator-kind=card")
                    .exception();
        }
    }

    public Delegation read(Account account) {
        WalletAddress receiver = receiverOf(account).orElse(account.wallet());
        Sprinter.Operator set = sprinter.operator(account.wallet());
        boolean optedIn = chain.operator().value().equalsIgnoreCase(set.operator());
        if (chain.operatorKind() == OperatorKind.EXCLUSIVE) {
            return new Delegation(
                    optedIn,
                    set.lists(receiver) ? Delegation.FOR_EVER : Instant.EPOCH,
                    null,
                    Delegation.FOR_EVER,
                    List.of());
        }
        String data = rpc.call(
                account.wallet(),
                chain.operator(),
                Abi.call("standing(address,address)", Abi.address(account.wallet()), Abi.address(receiver)));
        Instant accessEndsAt = time(Abi.word(data, 1));
        return new Delegation(
                optedIn,
                time(Abi.word(data, 0)),
                accessEndsAt.equals(Instant.EPOCH) ? null : accessEndsAt,
                time(Abi.word(data, 2)),
                IntStream.range(0, Abi.word(data, HEAD_WORDS - 1).intValueExact())
                        .mapToObj(policy ->
                                allowance(field -> Abi.word(data, HEAD_WORDS + policy * POLICY_WORDS + field)))
                        .toList());
    }

    /** The fields are those of {@code Policies.Terms}, in order. */
    private static Allowance allowance(IntFunction<BigInteger> field) {
        BigInteger rights = field.apply(11);
        return new Allowance(
                time(field.apply(0)),
                rights.testBit(0),
                rights.testBit(1),
                cap(field.apply(7)),
                cap(field.apply(1)),
                cap(field.apply(8)),
                cap(field.apply(9)),
                field.apply(2).longValueExact(),
                field.apply(10).longValueExact(),
                field.apply(3).intValueExact(),
                field.apply(4).intValueExact(),
                field.apply(5).intValueExact());
    }

    private static Instant time(BigInteger seconds) {
        return Instant.ofEpochSecond(seconds.min(BigInteger.valueOf(Delegation.FOR_EVER.getEpochSecond()))
                .longValueExact());
    }

    private static Usdc cap(BigInteger units) {
        return new Usdc(units.min(BigInteger.valueOf(Allowance.NO_CAP.units())).longValueExact());
    }
}
