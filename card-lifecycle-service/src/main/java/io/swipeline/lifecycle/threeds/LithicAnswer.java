package io.swipeline.lifecycle.threeds;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.swipeline.platform.errands.Errand;
import io.swipeline.platform.events.ThreeDsChanged;
import io.swipeline.platform.outside.Party;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Database;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Optional;
import org.jboss.logging.Logger;

/** Gives Lithic the customer's answer to a challenge, for as long as it is of use. */
@Singleton
class LithicAnswer implements Errand {

    static final String ISSUER = "lithic";
    static final String KIND = "lithic-3ds-answer";

    private static final Logger LOG = Logger.getLogger(LithicAnswer.class);

    private final Database database;
    private final Party lithic;
    private final Optional<String> apiKey;

    private record Body(
            String token,
            @JsonProperty("challenge_response") String response) {}

    LithicAnswer(Database database, LithicApiSettings settings) {
        this.database = database;
        this.lithic = new Party("Lithic", settings.url(), settings.timeout());
        this.apiKey = settings.apiKey();
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public Optional<Instant> run(String id) {
        ThreeDsChallenge challenge = database.call(tx -> ThreeDs.get(tx, id));
        if (Instant.now().isAfter(challenge.expiresAt())) {
            LOG.warnf("Lithic was not given the answer to %s in time", id);
            return DONE;
        }
        Body body = new Body(
                challenge.issuerChallengeId(),
                challenge.status() == ThreeDsChanged.Status.APPROVED ? "APPROVE" : "DECLINE_BY_CUSTOMER");
        String key =
                apiKey.orElseThrow(Problem.notConfigured("Answering Lithic", "swipeline.lithic.api-key")::exception);
        Party.Answer answer = lithic.send(Party.withJson(
                lithic.request("/v1/three_ds_decisioning/challenge_response").header("Authorization", key.strip()),
                "POST",
                body));
        if (answer.isRefusal()) {
            LOG.warnf("Lithic refused the answer to %s with status %d", id, answer.status());
        }
        return DONE;
    }
}
