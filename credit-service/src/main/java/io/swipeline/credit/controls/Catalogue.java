package io.swipeline.credit.controls;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.runtime.Startup;
import io.swipeline.credit.spending.Journal;
import io.swipeline.credit.spending.Line;
import io.swipeline.platform.api.Caller;
import io.swipeline.platform.api.Idempotency;
import io.swipeline.platform.api.Listing;
import io.swipeline.platform.api.Page;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.errands.Errands;
import io.swipeline.platform.outbox.Pruner;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.Id;
import io.swipeline.platform.values.Origin;
import io.swipeline.platform.values.Times;
import jakarta.inject.Singleton;
import jakarta.validation.constraints.NotNull;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What lists and limits have in common: who may make, see, switch and remove one. A kind is the prefix of its ids. */
@Startup
@Singleton
class Catalogue {

    static final String LIST = "lst";
    static final String LIMIT = "lim";

    private static final int MAX_ON_A_TARGET = 200;
    private static final int MAX_VALUES_ON_A_TARGET = 20_000;
    private static final int PAGE = 5_000;

    private final Database database;
    private final Idempotency idempotency;
    private final Caller caller;
    private final Period.Calendar calendar;

    /** The part of a control that its request gives. */
    record Draft(
            Reach scope,
            @Nullable String scopeId,
            List<Condition> conditions,
            @Nullable Period period,
            @Nullable Long amountCents,
            @Nullable Long positiveCents,
            @Nullable Long count,
            Control.@Nullable Mode mode) {}

    public record ModeChange(@NotNull Control.Mode mode) {}

    Catalogue(Database database, Idempotency idempotency, Caller caller, ControlSettings settings, Pruner pruner) {
        this.database = database;
        this.idempotency = idempotency;
        this.caller = caller;
        this.calendar = settings.calendar();
        pruner.keep("shadow_declines", Duration.ofDays(90));
    }

    Control create(@Nullable String key, String kind, Draft draft) {
        Target target = Target.find(database, draft.scope(), draft.scopeId());
        if (!sees(target.customerId())) {
            throw Problem.of(
                            403,
                            "forbidden",
                            "A token can set controls only on its customer's own cards and account",
                            "scopeId")
                    .exception();
        }
        Control control = new Control(
                Id.next(kind),
                draft.scope(),
                target.id(),
                target.customerId(),
                draft.conditions(),
                draft.period(),
                draft.amountCents(),
                draft.positiveCents(),
                draft.count(),
                requireNonNullElse(draft.mode(), Control.Mode.ENFORCED),
                caller.origin(),
                false,
                Times.now());
        List<Sheet> sheets =
                control.scope() == Reach.BUSINESS && control.isCumulative() ? List.of(countAhead(control)) : List.of();
        return idempotency.once(key, "POST /v1/controls/" + kind, draft, Control.class, tx -> {
            tx.run("SELECT pg_advisory_xact_lock(hashtextextended(?, 1))", target.id());
            checkRoom(tx, control);
            tx.insert("controls", List.of(control));
            tx.insert("tally_sheets", sheets);
            if (control.isCumulative() && sheets.isEmpty()) {
                Errands.schedule(tx, CountAhead.KIND, target.id());
            }
            return control;
        });
    }

    Control get(String kind, String id) {
        return database.call(
                        tx -> tx.find(Control.class, "SELECT * FROM controls WHERE id = ?", Params.id("id", id, kind)))
                .filter(control -> sees(control.customerId()))
                .orElseThrow(Problem.notFound("control")::exception);
    }

    Page<Control> list(
            String kind,
            @Nullable String customerId,
            @Nullable String scope,
            @Nullable String scopeId,
            @Nullable String cursor,
            @Nullable String limit) {
        Listing listing = new Listing("SELECT * FROM controls", "id", cursor, limit)
                .where("id ^@ ?", Optional.of(kind))
                .where("customer_id = ?", caller.filter(customerId))
                .where("scope = ?", Params.choice("scope", scope, Reach.class))
                .where("scope_id = lower(?)", Params.text("scopeId", scopeId));
        return database.call(tx -> listing.read(tx, Control.class, Control::id));
    }

    Control switchMode(String kind, String id, Control.Mode mode) {
        Control control = changeable(kind, id);
        if (database.call(tx -> tx.execute("UPDATE controls SET mode = ? WHERE id = ?", mode, control.id())) == 0) {
            throw Problem.notFound("control").exception();
        }
        return control.in(mode);
    }

    void delete(String kind, String id) {
        Control control = changeable(kind, id);
        database.run(tx -> {
            tx.run("DELETE FROM controls WHERE id = ?", control.id());
            tx.run("DELETE FROM tally_sheets WHERE id = ?", control.id());
        });
    }

    /** Every swipe is held against all that is on its targets, so each target has a bound. */
    private static void checkRoom(Tx tx, Control fresh) {
        List<Control> others = tx.list(
                Control.class,
                "SELECT * FROM controls WHERE scope_id = ? AND origin = ?",
                fresh.scopeId(),
                fresh.origin());
        int maxValues = fresh.origin() == Origin.CUSTOMER ? Condition.MAX_VALUES : MAX_VALUES_ON_A_TARGET;
        if (others.size() >= MAX_ON_A_TARGET
                || fresh.size() + others.stream().mapToInt(Control::size).sum() > maxValues) {
            throw Problem.limitReached(
                            "You can set at most %d controls on one scopeId, with %d values among them"
                                    .formatted(MAX_ON_A_TARGET, maxValues),
                            "scopeId")
                    .exception();
        }
    }

    private Control changeable(String kind, String id) {
        Control control = get(kind, id);
        caller.checkMayChange("control", control.origin());
        if (control.onCard()) {
            throw Problem.of(
                            409,
                            "limit_on_card",
                            "This is the card's own limit; change it with PATCH /v1/cards/" + control.scopeId())
                    .exception();
        }
        return control;
    }

    private boolean sees(@Nullable CustomerId owner) {
        return owner == null ? caller.customer().isEmpty() : caller.sees(owner);
    }

    /** A business can have spent more than a swipe has time to count, so its new limit comes with a tally. */
    private Sheet countAhead(Control limit) {
        String business = limit.scopeId();
        long last = database.call(tx -> {
            Journal.lock(tx, List.of(business), Set.of(business));
            return tx.column(Long.class, "SELECT coalesce(max(seq), 0) FROM spending WHERE business_id = ?", business)
                    .get(0);
        });
        Instant since = limit.window().start(Times.now(), calendar);
        Tally tally = Tally.empty(limit, since);
        List<Line> page;
        do {
            long after = tally.through();
            page = database.read(tx -> tx.list(
                    Line.class,
                    Journal.LINES + " WHERE business_id = ? AND seq > ? AND seq <= ? AND at >= ? ORDER BY seq LIMIT "
                            + PAGE,
                    business,
                    after,
                    last,
                    since));
            tally = tally.movedTo(since, limit, page);
        } while (page.size() == PAGE);
        return new Sheet(limit.id(), List.of(new Tally(limit.id(), since, last, tally.used())));
    }
}
