package io.swipeline.lifecycle.ownership;

import io.swipeline.lifecycle.businesses.Business;
import io.swipeline.lifecycle.businesses.Businesses;
import io.swipeline.lifecycle.businesses.Profile;
import io.swipeline.lifecycle.people.Person;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.secrets.Digests;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.BusinessId;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A business, with all the companies that own or represent it at any remove. */
public final class Structure {
    public static final int MAX_COMPANIES = 100;
    private static final BigDecimal THRESHOLD = new BigDecimal("0.25");

    private final Business root;
    private final Map<String, Business> companies = new TreeMap<>();
    private final Map<String, BigDecimal> stakes;

    /** A fictitious one is a legal representative who stands in because nobody holds over 25%. */
    public record BeneficialOwner(String personId, BigDecimal percent, boolean fictitious) {}

    public Structure(Tx tx, Business root) {
        this.root = root;
        Deque<Business> waiting = new ArrayDeque<>(List.of(root));
        Set<BusinessId> seen = new HashSet<>(Set.of(root.id()));
        while (!waiting.isEmpty() && !isTooLarge()) {
            Business next = waiting.remove();
            companies.put(next.id().value(), next);
            ties(next)
                    .map(Business.Tie::businessId)
                    .filter(Objects::nonNull)
                    .filter(seen::add)
                    .forEach(id -> waiting.add(Businesses.get(tx, id)));
        }
        Map<String, Map<String, BigDecimal>> holders = new HashMap<>();
        companies.forEach((id, company) -> Optional.ofNullable(company.shareholders())
                .ifPresent(list -> holders.put(
                        id,
                        list.stream()
                                .collect(Collectors.toMap(
                                        Business.Shareholder::partyId,
                                        one -> one.percent().movePointLeft(2))))));
        this.stakes = Stakes.of(root.id().value(), holders);
    }

    static Stream<Business.Tie> ties(Business business) {
        return Stream.concat(
                business.representatives().stream(),
                Stream.ofNullable(business.shareholders()).flatMap(List::stream));
    }

    public Business root() {
        return root;
    }

    public boolean isTooLarge() {
        return companies.size() > MAX_COMPANIES;
    }

    /** The business, and each company that represents it or one of these. */
    public List<Business> representing() {
        return representing(any -> true);
    }

    /** The people who represent it in the end. */
    public List<String> representatives() {
        return representatives(any -> true);
    }

    /** Those of them who can act alone at every step. */
    public List<String> soleRepresentatives() {
        return representatives(one -> one.representation() == Business.Power.ALONE);
    }

    /** The companies whose shareholders are not declared, if what they hold could take anybody over 25%. */
    public List<String> undisclosed() {
        if (root.shareholders() == null) {
            return List.of(root.id().value());
        }
        List<String> hidden =
                stakes.keySet().stream().filter(id -> !isPerson(id)).toList();
        BigDecimal nearest = stakes.entrySet().stream()
                .filter(one -> isPerson(one.getKey()) && !isOver(one.getValue()))
                .map(Map.Entry::getValue)
                .reduce(BigDecimal.ZERO, BigDecimal::max);
        return isOver(hidden.stream().map(this::stakeOf).reduce(nearest, BigDecimal::add)) ? hidden : List.of();
    }

    /** Nobody stands in while real owners may yet be found. */
    public List<BeneficialOwner> owners() {
        List<String> real = stakes.keySet().stream()
                .filter(id -> isPerson(id) && isOver(stakeOf(id)))
                .toList();
        return (real.isEmpty() && undisclosed().isEmpty() ? representatives() : real)
                .stream()
                        .map(id -> new BeneficialOwner(
                                id, stakeOf(id).movePointRight(2).setScale(4, RoundingMode.HALF_EVEN), real.isEmpty()))
                        .toList();
    }

    /** It changes with anything that a legal review has looked at. */
    public String digest(Tx tx) {
        List<String> parties = companies.values().stream()
                .flatMap(Structure::ties)
                .map(Business.Tie::partyId)
                .toList();
        List<String> people =
                tx.column(String.class, "SELECT fingerprint FROM people WHERE id = ANY (?) ORDER BY id", parties);
        return Digests.sha256Hex(people
                + Json.write(companies.values().stream()
                        .map(one -> new Reviewed(
                                one.id(), one.name(), one.profile(), one.representatives(), one.shareholders()))
                        .toList()));
    }

    private record Reviewed(
            BusinessId id,
            String name,
            @Nullable Profile profile,
            List<Business.Representative> representatives,
            @Nullable List<Business.Shareholder> shareholders) {}

    private List<String> representatives(Predicate<Business.Representative> counts) {
        return representing(counts).stream()
                .flatMap(company -> company.representatives().stream())
                .filter(counts)
                .map(Business.Representative::personId)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    private List<Business> representing(Predicate<Business.Representative> counts) {
        List<Business> found = new ArrayList<>(List.of(root));
        for (int next = 0; next < found.size(); next++) {
            found.addAll(found.get(next).representatives().stream()
                    .filter(counts)
                    .map(one -> companies.get(one.partyId()))
                    .filter(company -> company != null && !found.contains(company))
                    .toList());
        }
        return found;
    }

    private BigDecimal stakeOf(String id) {
        return stakes.getOrDefault(id, BigDecimal.ZERO);
    }

    private static boolean isPerson(String id) {
        return id.startsWith(Person.PREFIX);
    }

    private static boolean isOver(BigDecimal stake) {
        return stake.compareTo(THRESHOLD) > 0;
    }
}
