package io.swipeline.sandbox.state;

import static io.swipeline.platform.secrets.Randoms.hex;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swipeline.platform.secrets.Randoms;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every secret of one sandbox, made at random when its data folder is. The wallets are private keys. */
public record Credentials(
        String apiKey,
        String adminKey,
        String tokenSecret,
        String masterKey,
        String dataKey,
        String twilioToken,
        String databasePassword,
        Map<String, Issuer> issuers,
        String adminWallet,
        String treasuryWallet,
        String settlementWallet,
        List<String> drawWallets) {

    private static final int DRAW_KEYS = 4;

    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Issuer(
            @Nullable String username, @Nullable String password, String secret) {}

    public static Credentials generate() {
        String standardWebhooks = "whsec_" + Base64.getEncoder().encodeToString(Randoms.bytes(24));
        return new Credentials(
                "sk_sandbox_" + hex(16),
                "ak_sandbox_" + hex(16),
                hex(32),
                hex(32),
                hex(32),
                hex(16),
                hex(16),
                new TreeMap<>(Map.of(
                        "basic", new Issuer(null, null, hex(24)),
                        "rain", new Issuer(null, null, hex(24)),
                        "stripe", new Issuer(null, null, "whsec_" + hex(24)),
                        "marqeta", new Issuer("marqeta", hex(16), hex(24)),
                        "lithic", new Issuer(null, null, standardWebhooks))),
                privateKey(),
                privateKey(),
                privateKey(),
                Stream.generate(Credentials::privateKey).limit(DRAW_KEYS).toList());
    }

    public static String privateKey() {
        return "0x" + hex(32);
    }

    public Issuer issuer(String name) {
        return requireNonNull(issuers.get(name), name);
    }
}
