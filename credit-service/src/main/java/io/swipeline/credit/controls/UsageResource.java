package io.swipeline.credit.controls;

import io.swipeline.credit.accounts.Accounts;
import io.swipeline.credit.accounts.Card;
import io.swipeline.credit.spending.Journal;
import io.swipeline.credit.spending.Line;
import io.swipeline.platform.api.Caller;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.api.Scoped;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.CardId;
import io.swipeline.platform.values.Scope;
import io.swipeline.platform.values.Times;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/v1/controls/cards")
public class UsageResource {

    private static final int PAGE = 500;

    private final Database database;
    private final Caller caller;
    private final Controls controls;

    public record CardControlSet(CardId cardId, List<ListResource.ControlList> lists, List<LimitUse> limits) {}

    /**
     * A limit, as it stands for one card.
     *
     * @param used in the limit's own measure, as {@code remaining} is: cents, or purchases
     * @param freesUpAt when {@code used} next falls by itself
     * @param overridden whether it is a default that one of the card's own limits wholly takes the place of
     */
    public record LimitUse(
            LimitResource.Limit limit,
            long used,
            long remaining,
            @Nullable Instant freesUpAt,
            boolean overridden) {}

    UsageResource(Database database, Caller caller, Controls controls) {
        this.database = database;
        this.caller = caller;
        this.controls = controls;
    }

    @GET
    @Path("/{cardId}")
    @Scoped(Scope.CONTROLS_READ)
    @Operation(
            operationId = "getCardControls",
            summary = "List all that applies to a card, with how much of each limit is used")
    public CardControlSet get(@RestPath String cardId) {
        CardId id = Params.required("cardId", cardId, CardId::new);
        Card card = database.await(Accounts.TIME_TO_ARRIVE, tx -> Accounts.card(tx, id))
                .filter(found -> caller.sees(found.customerId()))
                .orElseThrow(Problem.notFound("card")::exception);
        return database.read(tx -> {
            Rulebook book = controls.rulebooks(tx, List.of(card)).get(0);
            Instant now = Times.now();
            Count count = Count.of(tx, book.meters().collect(Collectors.toSet()), controls.calendar(), () -> now);
            return new CardControlSet(
                    id,
                    book.controls().stream()
                            .filter(control -> control.period() == null)
                            .map(ListResource.ControlList::of)
                            .toList(),
                    book.controls().stream()
                            .filter(control -> control.period() != null)
                            .map(limit -> use(tx, book, limit, count, now))
                            .toList());
        });
    }

    private LimitUse use(Tx tx, Rulebook book, Control limit, Count count, Instant now) {
        Meter meter = book.meter(limit);
        long used = limit.isCumulative() ? count.used(meter, List.of()) : 0;
        Optional<Instant> oldest =
                used == 0 ? Optional.empty() : limit.window().rolls() ? oldestSpend(tx, meter, now) : Optional.of(now);
        return new LimitUse(
                LimitResource.Limit.of(limit),
                used,
                Math.max(0, limit.ceiling() - used),
                oldest.flatMap(at -> limit.window().end(at, controls.calendar()))
                        .orElse(null),
                book.controls().stream()
                        .anyMatch(other ->
                                limit.yieldsTo(other) && other.conditions().isEmpty()));
    }

    /** The first that has not been given back. */
    private Optional<Instant> oldestSpend(Tx tx, Meter meter, Instant now) {
        String sql = Journal.LINES
                + " WHERE %s = ? AND at >= ? ORDER BY at FETCH FIRST %d ROWS WITH TIES"
                        .formatted(Journal.columnOf(meter.subject()), PAGE);
        Instant from = meter.limit().window().start(now, controls.calendar());
        while (true) {
            NavigableMap<Instant, Long> net = new TreeMap<>();
            tx.list(Line.class, sql, meter.subject(), from)
                    .forEach(line -> net.merge(line.spend().at(), meter.limit().weigh(line.spend()), Long::sum));
            Optional<Instant> first = net.entrySet().stream()
                    .filter(one -> one.getValue() > 0)
                    .map(Map.Entry::getKey)
                    .findFirst();
            if (first.isPresent() || net.isEmpty()) {
                return first;
            }
            from = net.lastKey().plus(1, ChronoUnit.MICROS);
        }
    }
}
