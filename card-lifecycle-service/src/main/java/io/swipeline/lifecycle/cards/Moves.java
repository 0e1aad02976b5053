package io.swipeline.lifecycle.cards;

import static io.swipeline.platform.values.CardStatus.ACTIVATION_BLOCKED;
import static io.swipeline.platform.values.CardStatus.ACTIVE;
import static io.swipeline.platform.values.CardStatus.BLOCKED;
import static io.swipeline.platform.values.CardStatus.CLOSED;
import static io.swipeline.platform.values.CardStatus.COUNTERFEIT;
import static io.swipeline.platform.values.CardStatus.FRAUD;
import static io.swipeline.platform.values.CardStatus.INACTIVE;
import static io.swipeline.platform.values.CardStatus.LOCKED;
import static io.swipeline.platform.values.CardStatus.LOST;
import static io.swipeline.platform.values.CardStatus.NEVER_RECEIVED;
import static io.swipeline.platform.values.CardStatus.STOLEN;
import static io.swipeline.platform.values.CardStatus.TERMINATED;

import io.swipeline.platform.events.internal.CardNotice;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.values.CardStatus;
import java.util.Map;
import java.util.Set;

/** Which status a card can go to from which, and at whose word. */
public final class Moves {

    /** Made, and not ended. */
    public static final Set<CardStatus> LIVE = Set.of(INACTIVE, ACTIVATION_BLOCKED, ACTIVE, LOCKED, BLOCKED);

    public static final Set<CardStatus> UNACTIVATED = Set.of(INACTIVE, ACTIVATION_BLOCKED);

    /** For each status that can be asked for, those that it can follow. */
    private static final Map<CardStatus, Set<CardStatus>> ANYONE = Map.of(
            ACTIVE, Set.of(LOCKED),
            LOCKED, Set.of(ACTIVE),
            CLOSED, Set.of(INACTIVE, ACTIVE, LOCKED, LOST, STOLEN, NEVER_RECEIVED, COUNTERFEIT, FRAUD));

    private static final Map<CardStatus, Set<CardStatus>> ADMIN = Map.of(
            ACTIVE, Set.of(BLOCKED),
            LOCKED, Set.of(BLOCKED),
            BLOCKED, Set.of(ACTIVE, LOCKED),
            INACTIVE, Set.of(ACTIVATION_BLOCKED),
            ACTIVATION_BLOCKED, Set.of(INACTIVE),
            CLOSED, LIVE,
            TERMINATED, LIVE);

    private Moves() {}

    /** Throws a 409 that names the status, unless the move is allowed. */
    static void check(CardStatus from, CardStatus to, Actor by) {
        boolean byAdmin = ADMIN.getOrDefault(to, Set.of()).contains(from);
        if (!ANYONE.getOrDefault(to, Set.of()).contains(from) && !(byAdmin && by == Actor.ADMIN)) {
            throw Problem.wrongStatus(
                            "card",
                            from,
                            (byAdmin ? "only the admin key can make it " : "it cannot be made ") + Json.name(to))
                    .exception();
        }
    }

    /** What a change at the issuer makes of a card. The issuer lifts its own block, and never our lock or ours. */
    public static CardStatus afterIssuer(CardStatus status, Actor setBy, CardNotice.State theirs) {
        boolean theirBlock = setBy == Actor.ISSUER && (status == BLOCKED || status == ACTIVATION_BLOCKED);
        if (!LIVE.contains(status)) {
            return status;
        }
        return switch (theirs) {
            case CLOSED -> TERMINATED;
            case LOCKED -> status == ACTIVE ? BLOCKED : status == INACTIVE ? ACTIVATION_BLOCKED : status;
            case INACTIVE ->
                status == ACTIVE ? BLOCKED : theirBlock && status == ACTIVATION_BLOCKED ? INACTIVE : status;
            case ACTIVE -> status == INACTIVE || theirBlock ? ACTIVE : status;
        };
    }

    /** What the issuer should have for a card. */
    public static CardNotice.State atIssuer(CardStatus status) {
        return switch (status) {
            case PROCESSING, INACTIVE, ACTIVATION_BLOCKED -> CardNotice.State.INACTIVE;
            case ACTIVE -> CardNotice.State.ACTIVE;
            case LOCKED, BLOCKED -> CardNotice.State.LOCKED;
            default -> CardNotice.State.CLOSED;
        };
    }
}
