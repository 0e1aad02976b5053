package io.swipeline.lifecycle.issuing;

import io.swipeline.lifecycle.addresses.Address;
import io.swipeline.platform.events.internal.CardNotice;
import io.swipeline.platform.values.CardType;
import io.swipeline.platform.values.KycStatus;
import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;
import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An issuer's API. A call throws {@link Refusal} if the issuer turned it down and did nothing. After any other
 * exception, it may or may not have taken effect.
 */
public interface CardIssuer {

    /** {@code completionUrl} is where the customer goes on with a check that the issuer runs itself. */
    record User(
            String id,
            KycStatus status,
            @Nullable String reason,
            @Nullable String completionUrl) {}

    /** Which form of {@code withdrawAsset} a contract takes: that with seven arguments, or that with ten. */
    enum CallPath {
        CONTROLLER_V1,
        COORDINATOR_V2
    }

    /** USDC goes to {@code depositAddress} to fund a user's cards ahead of their purchases. The proxy holds it, and lets it go through {@code callTarget}. */
    record DepositContract(
            String id,
            long chainId,
            WalletAddress depositAddress,
            WalletAddress proxyAddress,
            @Nullable WalletAddress callTarget,
            CallPath callPath) {}

    record Payout(long chainId, WalletAddress token, long cents, WalletAddress admin, WalletAddress recipient) {}

    /** The issuer's leave for one withdrawal. The salt and the signature are in hexadecimal. */
    record Signed(
            WalletAddress proxy,
            WalletAddress token,
            Usdc amount,
            WalletAddress recipient,
            Instant expiresAt,
            String salt,
            String signature) {}

    /** Until it is signed, ask again after that long. */
    record Signing(Duration retryAfter, @Nullable Signed signed) {}

    /** A physical card has a {@code shipping}, and starts inactive. */
    record Order(String name, @Nullable Shipping shipping) {}

    record Shipping(Address address, String phoneNumber, boolean express) {}

    /** {@code wallets} names the phone wallets that hold it. */
    record Issued(
            String id, CardType type, CardNotice.State state, String last4, YearMonth expiry, List<String> wallets) {}

    record Numbers(String pan, String cvc) {

        @Override
        public String toString() {
            return "Numbers";
        }
    }

    /** The name that its cards and its webhooks go by. */
    String name();

    /** The setting that it lacks, if it cannot be used yet. */
    Optional<String> missingSetting();

    /** Sending the same key again makes no second user. */
    User createUser(String idempotencyKey, WalletAddress wallet, Applicant applicant);

    User reapply(String userId, Applicant applicant);

    User user(String userId);

    void changeAddress(String userId, Address address);

    Optional<DepositContract> depositContract(String userId, long chainId);

    Signing signWithdrawal(String userId, Payout payout);

    /** The key guards only against a call that is still under way or has lately succeeded. See {@link #cardsOf}. */
    Issued issueCard(String idempotencyKey, String userId, Order order);

    List<Issued> cardsOf(String userId);

    Optional<Issued> card(String cardId);

    void setState(String cardId, CardNotice.State state);

    Numbers numbers(String cardId);

    /** Empty if none has been set. */
    Optional<String> pin(String cardId);

    void setPin(String cardId, String pin);
}
