package io.swipeline.credit.calls;

import static java.util.Objects.requireNonNullElse;

import io.swipeline.platform.chain.Abi;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.values.Money;
import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.math.BigInteger;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalTime;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.web3j.abi.datatypes.Address;
import org.web3j.abi.datatypes.DynamicArray;
import org.web3j.abi.datatypes.DynamicStruct;
import org.web3j.abi.datatypes.StaticStruct;
import org.web3j.abi.datatypes.generated.Uint256;

/**
 * A wallet's policy. A cap that is left out is none.
 *
 * @param periodSeconds a day, unless it is given
 * @param settlementPerPeriodCents what the program may draw in a period for purchases already made, beyond all other bounds
 * @param members just the program, with both rights, unless they are given
 */
@Schema(name = "Policy")
public record PolicyWish(
        @Nullable Long perDrawCents,
        @Nullable Long perPeriodCents,

        @Min(value = 1, message = PERIOD) @Max(value = Integer.MAX_VALUE, message = PERIOD) @Nullable
        Long periodSeconds,

        @NotNull Long settlementPerPeriodCents,
        @Valid @Nullable Window window,
        @Valid @Nullable CoSigning coSigning,
        @Size(max = 16) @Nullable List<@NotNull @Valid Member> members) {
    public static final String ABI_TYPE =
            "(uint64,uint64,uint64,uint64,uint32,uint8,uint16,uint16,uint8,address[],(address,address,uint64,uint64,uint8)[])";

    private static final String PERIOD = "must be from 1 to " + Integer.MAX_VALUE;
    private static final String TIME = "([01]\\d|2[0-3]):[0-5]\\d";
    private static final String TIME_HINT = "must be a time such as 09:30";
    private static final BigInteger NO_CAP = BigInteger.TWO.pow(Long.SIZE).subtract(BigInteger.ONE);
    private static final WalletAddress PROGRAM = new WalletAddress("0x%040d".formatted(1));
    private static final Member PROGRAM_ALONE = new Member(null, null, null, null, List.of(Right.values()));

    public enum Right {
        DRAW,
        REPAY
    }

    /** In UTC. What is left out is all of the week, or all of the day. */
    @Schema(name = "PolicyWindow")
    public record Window(
            @Size(min = 1, max = 7) @Nullable List<@NotNull DayOfWeek> days,

            @Pattern(regexp = TIME, message = TIME_HINT) @Nullable
            String from,

            @Pattern(regexp = TIME, message = TIME_HINT) @Nullable
            String to) {}

    public record CoSigning(
            @NotNull Long aboveCents,
            @NotNull Integer quorum,
            @NotNull @Size(min = 1, max = 8) List<@NotNull WalletAddress> signers) {}

    /** With no {@code caller} it is the program, which is to say the cards. With no {@code receiver}, any that is listed will do. */
    @Schema(name = "PolicyMember")
    public record Member(
            @Nullable WalletAddress caller,
            @Nullable WalletAddress receiver,
            @Nullable Long perDrawCents,
            @Nullable Long perPeriodCents,
            @NotEmpty @Size(max = 2) List<@NotNull Right> rights) {}

    String call() {
        Window hours = requireNonNullElse(window, new Window(null, null, null));
        List<WalletAddress> signers = coSigning == null
                ? List.of()
                : coSigning.signers().stream().distinct().toList();
        if (coSigning != null && (coSigning.quorum() < 1 || coSigning.quorum() > signers.size())) {
            throw Problem.invalidField("coSigning.quorum", "must be from 1 to the number of different signers")
                    .exception();
        }
        return Abi.call(
                "setPolicy(" + ABI_TYPE + ")",
                new DynamicStruct(
                        cap("perDrawCents", perDrawCents),
                        cap("perPeriodCents", perPeriodCents),
                        cap("settlementPerPeriodCents", settlementPerPeriodCents),
                        cap("coSigning.aboveCents", coSigning == null ? null : coSigning.aboveCents()),
                        Abi.uint(requireNonNullElse(
                                periodSeconds, Duration.ofDays(1).toSeconds())),
                        bits(
                                requireNonNullElse(hours.days(), List.of(DayOfWeek.values())),
                                List.of(DayOfWeek.values())),
                        minute(hours.from()),
                        minute(hours.to()),
                        Abi.uint(coSigning == null ? 0 : coSigning.quorum()),
                        new DynamicArray<>(
                                Address.class,
                                signers.stream().map(Abi::address).toList()),
                        new DynamicArray<>(StaticStruct.class, seats())));
    }

    private List<StaticStruct> seats() {
        Set<WalletAddress> callers = new HashSet<>();
        List<StaticStruct> seats = new ArrayList<>();
        for (Member member : requireNonNullElse(members, List.of(PROGRAM_ALONE))) {
            String place = "members." + seats.size() + ".";
            WalletAddress caller = requireNonNullElse(member.caller(), PROGRAM);
            if (!callers.add(caller)) {
                throw Problem.invalidField(place + "caller", "stands twice").exception();
            }
            seats.add(new StaticStruct(
                    Abi.address(caller),
                    member.receiver() == null ? Address.DEFAULT : Abi.address(member.receiver()),
                    cap(place + "perDrawCents", member.perDrawCents()),
                    cap(place + "perPeriodCents", member.perPeriodCents()),
                    bits(member.rights(), List.of(Right.values()))));
        }
        return seats;
    }

    private static Uint256 cap(String field, @Nullable Long cents) {
        if (cents != null && (cents < 0 || cents > Money.MAX_CENTS)) {
            throw Problem.invalidField(field, "must be from 0 to " + Money.MAX_CENTS)
                    .exception();
        }
        return cents == null
                ? new Uint256(NO_CAP)
                : Abi.uint(Usdc.ofCents(cents).units());
    }

    private static <T> Uint256 bits(List<T> chosen, List<T> all) {
        return Abi.uint(chosen.stream()
                .distinct()
                .mapToLong(one -> 1L << all.indexOf(one))
                .sum());
    }

    private static Uint256 minute(@Nullable String time) {
        return Abi.uint(time == null ? 0 : LocalTime.parse(time).get(ChronoField.MINUTE_OF_DAY));
    }
}
