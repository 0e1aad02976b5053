package io.swipeline.lifecycle.cards;

import static org.assertj.core.api.Assertions.assertThat;

import io.swipeline.platform.events.internal.CardNotice;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.problems.ProblemException;
import io.swipeline.platform.values.CardStatus;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class MovesTest {

    private static boolean allows(CardStatus from, CardStatus to, Actor by) {
        try {
            Moves.check(from, to, by);
            return true;
        } catch (ProblemException e) {
            assertThat(e.problem().detail()).contains("is " + Json.name(from));
            return false;
        }
    }

    @ParameterizedTest
    @EnumSource(CardStatus.class)
    void noOneBringsBackACardThatHasEndedAndOnlyTheAdminKeyMovesABlockedOne(CardStatus to) {
        for (CardStatus from : CardStatus.values()) {
            assertThat(from.hasEnded() && !to.hasEnded() && allows(from, to, Actor.ADMIN))
                    .as(from.name())
                    .isFalse();
        }
        for (Actor by : List.of(Actor.CUSTOMER, Actor.PROGRAM)) {
            assertThat(allows(CardStatus.BLOCKED, to, by)).isFalse();
            assertThat(allows(CardStatus.ACTIVATION_BLOCKED, to, by)).isFalse();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "ACTIVE,PROGRAM,LOCKED,BLOCKED",
        "BLOCKED,ISSUER,ACTIVE,ACTIVE",
        "BLOCKED,ADMIN,ACTIVE,BLOCKED",
        "LOCKED,CUSTOMER,ACTIVE,LOCKED",
        "LOCKED,CUSTOMER,CLOSED,TERMINATED",
        "STOLEN,CUSTOMER,ACTIVE,STOLEN"
    })
    void theIssuerLiftsOnlyItsOwnBlock(CardStatus ours, Actor setBy, CardNotice.State theirs, CardStatus after) {
        assertThat(Moves.afterIssuer(ours, setBy, theirs)).isEqualTo(after);
    }
}
