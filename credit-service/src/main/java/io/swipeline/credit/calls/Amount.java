package io.swipeline.credit.calls;

import static java.util.Objects.requireNonNull;

import io.swipeline.platform.api.Params;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;
import java.math.BigInteger;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** An amount of a token: in cents of USDC, or in its own smallest unit. {@code asset} is USDC unless it is given. */
@Schema(name = "TokenAmount")
public record Amount(
        @Nullable Long amountCents,
        @Nullable String amountUnits,
        @Nullable WalletAddress asset) {

    BigInteger units(WalletAddress usdc) {
        if ((amountCents == null) == (amountUnits == null)) {
            throw Problem.invalidField("amountCents", "or else amountUnits is required, and not both")
                    .exception();
        } else if (amountCents == null) {
            String digits = requireNonNull(amountUnits).strip();
            if (!digits.matches("0*[1-9][0-9]{0,37}")) {
                throw Problem.invalidField("amountUnits", "must be a whole number above zero, of at most 38 digits")
                        .exception();
            }
            return new BigInteger(digits);
        } else if (!isIn(usdc)) {
            throw Problem.invalidField("amountCents", "is for USDC alone; give amountUnits")
                    .exception();
        }
        return BigInteger.valueOf(
                Usdc.ofCents(Params.cents("amountCents", amountCents)).units());
    }

    boolean isIn(WalletAddress usdc) {
        return asset == null || asset.equals(usdc);
    }
}
