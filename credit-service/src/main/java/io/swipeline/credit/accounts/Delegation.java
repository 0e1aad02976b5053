package io.swipeline.credit.accounts;

import io.swipeline.platform.events.OperatorStatus;
import io.swipeline.platform.values.Usdc;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Our copy of what a wallet lets Swipeline draw to the account's receiver.
 *
 * @param receiverUntil the epoch if the receiver is not listed
 * @param openUntil until when no policy binds
 * @param policies those in force, oldest first. What any of them allows is allowed.
 */
public record Delegation(
        boolean optedIn,
        Instant receiverUntil,
        @Nullable Instant accessEndsAt,
        Instant openUntil,
        List<Allowance> policies) {
    public static final Instant FOR_EVER = Instant.parse("9999-01-01T00:00:00Z");

    public OperatorStatus status(Instant now) {
        Instant end = endsAt();
        if (!optedIn) {
            return OperatorStatus.NOT_OPTED_IN;
        } else if (end != null) {
            return now.isAfter(end) ? OperatorStatus.REVOKED : OperatorStatus.REVOKING;
        }
        return receiverUntil.equals(FOR_EVER) ? OperatorStatus.ACTIVE : OperatorStatus.RECEIVER_NOT_LISTED;
    }

    /** Taking the receiver off the list ends our access just as a revocation does. */
    public @Nullable Instant endsAt() {
        return receiverUntil.equals(FOR_EVER) || receiverUntil.equals(Instant.EPOCH) ? accessEndsAt : receiverUntil;
    }

    public boolean isUnbounded() {
        return status(Instant.EPOCH) == OperatorStatus.ACTIVE && policies.isEmpty();
    }

    public boolean mayRepay(Instant now) {
        return !receiverUntil.equals(Instant.EPOCH)
                && (accessEndsAt == null || now.isBefore(accessEndsAt))
                && (now.isBefore(openUntil) || inForce(now).anyMatch(Allowance::mayRepay));
    }

    /** Empty if no policy binds. */
    Optional<Allowance.Bound> bound(Usdc promised, Instant now) {
        return now.isBefore(openUntil)
                ? Optional.empty()
                : inForce(now)
                        .map(policy -> policy.bound(promised, now))
                        .max(Comparator.comparing(Allowance.Bound::amount));
    }

    Delegation afterDraw(Usdc drawn, Instant now) {
        return with(policies.stream()
                .map(policy -> policy.leaving(policy.leftAt(now).minus(drawn), now))
                .toList());
    }

    /** For a read that may have missed a draw which the older copy has counted. */
    Delegation noLooserThan(Delegation older, Instant now) {
        return with(policies.stream()
                .map(policy -> older.policies.stream()
                        .filter(known -> known.leaving(Usdc.ZERO, now).equals(policy.leaving(Usdc.ZERO, now)))
                        .findAny()
                        .map(known -> policy.leaving(policy.leftAt(now).min(known.leftAt(now)), now))
                        .orElse(policy))
                .toList());
    }

    private Stream<Allowance> inForce(Instant now) {
        return policies.stream().filter(policy -> now.isBefore(policy.endsAt()));
    }

    private Delegation with(List<Allowance> changed) {
        return new Delegation(optedIn, receiverUntil, accessEndsAt, openUntil, changed);
    }
}
