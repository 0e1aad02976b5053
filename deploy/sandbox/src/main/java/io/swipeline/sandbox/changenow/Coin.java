package io.swipeline.sandbox.changenow;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.secrets.Randoms;
import io.swipeline.platform.values.Usdc;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** What the stand-in deals in. Prices are in dollars, and never move. */
public enum Coin {
    USDC("base", "USD Coin", "1", "0x\\p{XDigit}{40}", false),
    ETH("eth", "Ethereum", "3000", "0x\\p{XDigit}{40}", false),
    BTC("btc", "Bitcoin", "100000", "bc1[02-9ac-hj-np-z]{25,60}|[13][1-9A-HJ-NP-Za-km-z]{25,34}", false),
    SOL("sol", "Solana", "150", "[1-9A-HJ-NP-Za-km-z]{32,44}", false),
    HBAR("hbar", "Hedera", "0.2", "0\\.0\\.\\d{1,10}", true),
    XRP("xrp", "XRP", "2", "r[1-9A-HJ-NP-Za-km-z]{24,34}", true);

    private final String network;
    private final String title;
    private final BigDecimal price;
    private final String address;
    private final boolean tagged;

    record Listing(
            String ticker,
            String name,
            String network,
            boolean hasExternalId,
            @JsonProperty("isFiat") boolean fiat,
            boolean supportsFixedRate,
            boolean buy,
            boolean sell) {}

    Coin(String network, String title, String price, String address, boolean tagged) {
        this.network = network;
        this.title = title;
        this.price = new BigDecimal(price);
        this.address = address;
        this.tagged = tagged;
    }

    Listing listing() {
        return new Listing(Json.name(this), title, network, tagged, false, this != SOL, true, true);
    }

    boolean isAddress(String text) {
        return text.matches(address);
    }

    BigDecimal worth(BigDecimal dollars) {
        return dollars.divide(price, this == USDC ? Usdc.DECIMALS : 8, RoundingMode.DOWN)
                .stripTrailingZeros();
    }

    BigDecimal inDollars(BigDecimal amount) {
        return amount.multiply(price);
    }

    String newAddress() {
        return switch (this) {
            case USDC, ETH -> "0x" + Randoms.hex(20);
            case BTC -> "bc1q" + Randoms.digits(38).replace('1', 'q');
            case SOL, XRP -> "r" + Randoms.digits(33).replace('0', 'a');
            case HBAR -> "0.0." + Randoms.digits(6);
        };
    }
}
