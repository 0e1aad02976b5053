package io.swipeline.platform.values;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.swipeline.platform.json.Json;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ValuesTest {
    private static final String BASE_USDC = "0x833589fCD6eDb6E08f4c7C32D4f71b54bdA02913";

    @Test
    void anAddressInAnyOneCaseOrWithItsChecksumIsTheSame() {
        WalletAddress address = new WalletAddress(BASE_USDC);
        assertThat(new WalletAddress(BASE_USDC.toLowerCase(Locale.ROOT))).isEqualTo(address);
        assertThat(new WalletAddress(" " + BASE_USDC.toUpperCase(Locale.ROOT) + "\n"))
                .isEqualTo(address);
    }

    @Test
    void aMistypedAddressFailsItsChecksum() {
        assertThatThrownBy(() -> new WalletAddress(BASE_USDC.replace("913", "914")))
                .hasMessageContaining("checksum");
        assertThatThrownBy(() -> new WalletAddress("0x1234")).hasMessageContaining("40 hexadecimal");
    }

    @Test
    void theFeeOnOneCentIsExact() {
        assertThat(Usdc.centsWithFee(1, 50)).isEqualTo(new Usdc(10_050));
    }

    @Test
    void overflowThrowsInsteadOfWrapping() {
        assertThatThrownBy(() -> Usdc.ofCents(Long.MAX_VALUE / 2)).isInstanceOf(ArithmeticException.class);
    }

    @Test
    void unitsTravelAsAString() {
        assertThat(Json.write(new Usdc(9_007_199_254_740_993L))).isEqualTo("\"9007199254740993\"");
        assertThat(Json.read("\"9007199254740993\"", Usdc.class).units()).isEqualTo(9_007_199_254_740_993L);
    }

    @Test
    void anIdOfAnotherKindIsRefused() {
        assertThatThrownBy(() -> new CardId(AccountId.next().value())).hasMessageContaining("card_");
    }

    @Test
    void idsSortInTheOrderTheyWereMade() {
        assertThat(Stream.generate(TransactionId::next)
                        .limit(1_000)
                        .map(TransactionId::value)
                        .toList())
                .isSorted();
    }
}
