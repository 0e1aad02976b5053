package io.swipeline.credit.controls;

import static org.assertj.core.api.Assertions.assertThat;

import io.swipeline.credit.accounts.Card;
import io.swipeline.credit.spending.Line;
import io.swipeline.credit.spending.Spend;
import io.swipeline.credit.spending.Spent;
import io.swipeline.credit.spending.Stretch;
import io.swipeline.platform.events.Merchant;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.BusinessId;
import io.swipeline.platform.values.CardId;
import io.swipeline.platform.values.CardStatus;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.Id;
import io.swipeline.platform.values.Mcc;
import io.swipeline.platform.values.Origin;
import io.swipeline.platform.values.TransactionId;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The engine, with its journal and stored tallies, against a model that keeps every purchase and adds them up. */
class EngineTest {

    private static final ZoneId ZONE = ZoneId.of("America/New_York");
    private static final Period.Calendar CALENDAR = new Period.Calendar(ZONE, DayOfWeek.SUNDAY);
    private static final List<String> COUNTRIES = Arrays.asList("US", "DE", "FR", null);
    private static final List<String> CATEGORIES = Arrays.asList("5411", "5812", "7995", null);
    private static final List<Duration> PAUSES = Stream.of(
                    "PT1S", "PT5M", "PT1H", "PT7H", "P1D", "P6D", "P30D", "P200D")
            .map(Duration::parse)
            .toList();

    private final List<Card> cards = new ArrayList<>();
    private final List<Control> controls = new ArrayList<>();
    private final List<Bought> purchases = new ArrayList<>();
    private final List<Line> journal = new ArrayList<>();
    private final Map<String, Sheet> sheets = new HashMap<>();
    private Random random;
    private Instant now = Instant.parse("2026-03-07T04:30:00Z");

    /** {@code spent} is the engine's view of it, and {@code parts} the model's. */
    private static final class Bought {
        final TransactionId id = TransactionId.next();
        final TreeMap<Instant, Long> parts = new TreeMap<>();
        Card card;
        Merchant merchant;
        Instant createdAt;
        Spent spent = Spent.NOTHING;

        long cents() {
            return parts.values().stream().mapToLong(part -> part).sum();
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everySwipeIsRefusedByJustTheControlsThatTheModelNames(int seed) {
        random = new Random(seed);
        BusinessId business = BusinessId.next();
        for (int holder = 0; holder < 3; holder++) {
            AccountId account = AccountId.next();
            CustomerId customer = CustomerId.next();
            for (int n = 0; n < 2; n++) {
                cards.add(new Card(
                        CardId.next(),
                        holder == 2 && n == 1 ? AccountId.next() : account,
                        customer,
                        holder + n < 2 ? null : business,
                        "",
                        CardStatus.ACTIVE,
                        null,
                        1));
            }
        }
        Set<Boolean> outcomes = new HashSet<>();
        // A run goes on until it has stored a sheet.
        for (int batch = 0; batch < (sheets.isEmpty() ? 1_000 : 150); batch++) {
            now = now.plus(PAUSES.get((int) (Math.pow(random.nextDouble(), 3) * PAUSES.size())));
            if (random.nextInt(8) == 0) {
                controls.add(anyControl());
            } else if (random.nextInt(16) == 0 && !controls.isEmpty()) {
                controls.remove(random.nextInt(controls.size()));
            }
            outcomes.addAll(decideBatch());
            if (!purchases.isEmpty() && random.nextBoolean()) {
                settle(any(purchases));
            }
        }
        assertThat(outcomes).containsExactlyInAnyOrder(true, false);
        assertThat(sheets).isNotEmpty();
    }

    static IntStream seeds() {
        return IntStream.range(0, 40);
    }

    private List<Boolean> decideBatch() {
        Map<String, List<Control>> byTarget = controls.stream().collect(Collectors.groupingBy(Control::scopeId));
        List<Rulebook> books = Stream.generate(() -> Rulebook.of(any(cards), byTarget))
                .limit(1 + random.nextInt(4))
                .toList();
        Count count = new Count(
                books.stream().flatMap(Rulebook::meters).collect(Collectors.toSet()),
                List.copyOf(sheets.values()),
                now,
                CALENDAR,
                this::read);
        List<Spend> unwritten = new ArrayList<>();
        List<Boolean> approvals = new ArrayList<>();
        for (Rulebook book : books) {
            Bought bought = purchases.stream()
                    .filter(one -> one.card.equals(book.card()) && random.nextInt(20) == 0)
                    .findAny()
                    .orElseGet(() -> newPurchase(book.card()));
            long cents = random.nextInt(6) * 1_000L;
            List<Control> refusing = book.refusing(
                    Swipe.of(bought.merchant, cents, bought.spent.cents()), meter -> count.used(meter, unwritten));
            assertThat(refusing)
                    .containsExactlyInAnyOrderElementsOf(controls.stream()
                            .filter(control -> modelRefuses(control, bought, cents))
                            .toList());
            approvals.add(refusing.isEmpty());
            if (refusing.stream().allMatch(control -> control.mode() == Control.Mode.SHADOW) && cents > 0) {
                bought.parts.merge(now, cents, Long::sum);
                unwritten.addAll(tellEngine(bought, now));
            }
        }
        unwritten.forEach(this::write);
        count.worthSaving().forEach(sheet -> sheets.put(sheet.id(), Json.read(Json.write(sheet), Sheet.class)));
        return approvals;
    }

    /** A reversal, an expiry, or a capture for less or for more. */
    private void settle(Bought bought) {
        long change =
                random.nextInt(3) == 0 ? -bought.cents() : Math.max(-bought.cents(), random.nextLong(-3_000, 1_000));
        if (change > 0) {
            bought.parts.merge(bought.parts.isEmpty() ? bought.createdAt : bought.parts.firstKey(), change, Long::sum);
        }
        for (long cent = change; cent < 0; cent++) {
            bought.parts.compute(bought.parts.lastKey(), (at, cents) -> cents == 1 ? null : cents - 1);
        }
        tellEngine(bought, bought.spent.beganOr(bought.createdAt)).forEach(this::write);
    }

    private boolean modelRefuses(Control control, Bought swipe, long cents) {
        if (!applies(control, swipe.card)) {
            return false;
        } else if (control.period() == null) {
            return !meets(control, swipe.merchant);
        }
        boolean overridden = control.scope() == Reach.PARTNER_CARDS_DEFAULT
                && controls.stream()
                        .anyMatch(own -> own.scopeId().equals(swipe.card.id().value())
                                && own.period() != null
                                && own.mode() == Control.Mode.ENFORCED
                                && (own.count() == null) == (control.count() == null)
                                && meets(own, swipe.merchant));
        if (cents == 0 || overridden || !meets(control, swipe.merchant)) {
            return false;
        } else if (control.period() == Period.TRANSACTION) {
            return swipe.cents() + cents > control.amountCents();
        }
        List<Bought> counted = purchases.stream()
                .filter(one ->
                        sharesLimit(control, one.card, swipe.card) && meets(control, one.merchant) && one.cents() > 0)
                .toList();
        return control.count() != null
                ? swipe.cents() == 0
                        && counted.stream()
                                        .filter(one -> isCurrent(control.period(), one.parts.firstKey()))
                                        .count()
                                >= control.count()
                : cents
                                + counted.stream()
                                        .flatMap(one -> one.parts.entrySet().stream())
                                        .filter(part -> isCurrent(control.period(), part.getKey()))
                                        .mapToLong(Map.Entry::getValue)
                                        .sum()
                        > control.amountCents();
    }

    private static boolean applies(Control control, Card card) {
        return control.scope() == Reach.NON_BUSINESS_CARDS
                ? card.businessId() == null
                : control.scopeId().equals(targetOf(control.scope(), card));
    }

    private static boolean sharesLimit(Control control, Card one, Card other) {
        return switch (control.scope()) {
            case BUSINESS -> other.businessId().equals(one.businessId());
            case ACCOUNT -> one.accountId().equals(other.accountId());
            case CARDHOLDER, PARTNER_CARDHOLDERS -> one.customerId().equals(other.customerId());
            default -> one.equals(other);
        };
    }

    private static boolean meets(Control control, Merchant merchant) {
        return control.conditions().stream().allMatch(condition -> {
            String value = String.valueOf(
                    condition.type() == Dimension.MERCHANT_COUNTRY
                            ? merchant.country()
                            : merchant.mcc() == null ? null : merchant.mcc().value());
            return condition.include() != null
                    ? condition.include().contains(value)
                    : !condition.exclude().contains(value);
        });
    }

    private boolean isCurrent(Period period, Instant spentAt) {
        Predicate<String> reads = pattern -> Stream.of(now, spentAt)
                        .map(DateTimeFormatter.ofPattern(pattern, Locale.US).withZone(ZONE)::format)
                        .distinct()
                        .count()
                == 1;
        long minutes = Duration.between(spentAt, now).toMinutes();
        return switch (period) {
            case HOURLY -> reads.test("uuuu-MM-dd HH xxx");
            case DAILY -> reads.test("uuuu-MM-dd");
            case WEEKLY -> reads.test("YYYY ww");
            case MONTHLY -> reads.test("uuuu-MM");
            case MINUTES_60 -> minutes < 60;
            case HOURS_24 -> minutes < 24 * 60;
            case DAYS_7 -> minutes < 7 * 24 * 60;
            case DAYS_30 -> minutes < 30 * 24 * 60;
            case DAYS_365 -> minutes < 365 * 24 * 60;
            case ALL_TIME, TRANSACTION -> true;
        };
    }

    private List<Spend> tellEngine(Bought bought, Instant risenAt) {
        Spent before = bought.spent;
        bought.spent = before.becoming(bought.cents(), risenAt);
        return bought.spent.since(before).stream()
                .map(change -> new Spend(
                        bought.id,
                        bought.card.id(),
                        bought.card.accountId(),
                        bought.card.customerId(),
                        bought.card.businessId(),
                        bought.merchant,
                        change.at(),
                        change.cents(),
                        change.purchases(),
                        false))
                .toList();
    }

    private void write(Spend spend) {
        journal.add(new Line(journal.size() + 1, spend));
    }

    /** No line but those that were asked for. */
    private Collection<Line> read(Set<Stretch> stretches) {
        Set<Line> found = new HashSet<>();
        for (Stretch stretch : stretches) {
            List<Line> own = journal.stream()
                    .filter(line -> line.spend().belongsTo(stretch.subject()))
                    .toList();
            own.stream()
                    .filter(line -> stretch.after() == null
                            ? !line.spend().at().isBefore(stretch.since())
                                    && line.spend().at().isBefore(stretch.until())
                            : stretch.after() == Stretch.LAST
                                    ? line.seq() == own.get(own.size() - 1).seq()
                                    : line.seq() > stretch.after())
                    .forEach(found::add);
        }
        return found;
    }

    private Bought newPurchase(Card card) {
        Bought bought = new Bought();
        String category = any(CATEGORIES);
        bought.card = card;
        bought.merchant = new Merchant(
                null, null, null, any(COUNTRIES), category == null ? null : new Mcc(category), null, null, null);
        bought.createdAt = now;
        purchases.add(bought);
        return bought;
    }

    private Control anyControl() {
        Reach scope = any(List.of(Reach.values()));
        Period period = random.nextInt(8) == 0 ? null : any(List.of(Period.values()));
        boolean counts = period != null && period != Period.TRANSACTION && random.nextInt(3) == 0;
        List<Condition> conditions = Stream.generate(this::anyCondition)
                .limit(period == null ? 1 : random.nextInt(3))
                .toList();
        return new Control(
                Id.next("lim"),
                scope,
                targetOf(scope, cards.get(3 + random.nextInt(3))),
                null,
                conditions,
                period,
                period == null || counts ? null : random.nextLong(1, 30) * 1_000,
                null,
                counts ? random.nextLong(1, 12) : null,
                random.nextInt(5) == 0 ? Control.Mode.SHADOW : Control.Mode.ENFORCED,
                Origin.PROGRAM,
                false,
                now);
    }

    private Condition anyCondition() {
        boolean byCountry = random.nextBoolean();
        List<String> values = (byCountry ? COUNTRIES : CATEGORIES)
                .subList(random.nextInt(3), 3).stream().sorted().toList();
        boolean include = random.nextBoolean();
        return new Condition(
                byCountry ? Dimension.MERCHANT_COUNTRY : Dimension.MERCHANT_CATEGORY,
                include ? values : null,
                include ? null : values);
    }

    private static String targetOf(Reach scope, Card card) {
        return switch (scope) {
            case CARD -> card.id().value();
            case CARDHOLDER, CARDHOLDER_CARDS -> card.customerId().value();
            case ACCOUNT, ACCOUNT_CARDS -> card.accountId().value();
            case BUSINESS, BUSINESS_CARDS -> String.valueOf(card.businessId());
            default -> "program";
        };
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
