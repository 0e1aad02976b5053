package io.swipeline.lifecycle.threeds;

import io.swipeline.lifecycle.cards.Cards;
import io.swipeline.platform.api.Caller;
import io.swipeline.platform.api.Listing;
import io.swipeline.platform.api.Page;
import io.swipeline.platform.api.Scoped;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.values.Scope;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/cards")
public class ThreeDsResource {

    private final Database database;
    private final Caller caller;

    ThreeDsResource(Database database, Caller caller) {
        this.database = database;
        this.caller = caller;
    }

    @GET
    @Path("/{id}/3ds-challenges")
    @Scoped(Scope.CARDS_READ)
    @Operation(operationId = "listThreeDsChallenges", summary = "List a card's 3-D Secure challenges")
    public Page<ThreeDsChallenge> list(
            @RestPath String id, @RestQuery @Nullable String cursor, @RestQuery @Nullable String limit) {
        return database.call(tx -> new Listing("SELECT * FROM three_ds_challenges", "id", cursor, limit)
                .where("card_id = ?", Optional.of(Cards.visible(tx, caller, id).id()))
                .read(tx, ThreeDsChallenge.class, ThreeDsChallenge::id));
    }
}
