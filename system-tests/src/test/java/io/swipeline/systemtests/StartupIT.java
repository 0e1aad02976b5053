package io.swipeline.systemtests;

import static org.assertj.core.api.Assertions.assertThat;

import io.swipeline.platform.secrets.Randoms;
import io.swipeline.sandbox.runtime.Options;
import io.swipeline.sandbox.services.Service;
import io.swipeline.sandbox.state.Credentials;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** A service that cannot work refuses to start, and says why. */
class StartupIT {

    private static String failure(Service service, Consumer<Map<String, String>> mistake) throws Exception {
        Path log = Files.createTempFile(World.SANDBOX.data(), "refused", ".txt");
        ProcessBuilder builder = new ProcessBuilder(service.command(Options.home()))
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().putAll(World.PARTS.environment().of(service));
        builder.environment().putAll(Map.of("QUARKUS_HTTP_PORT", "0", "QUARKUS_MANAGEMENT_PORT", "0"));
        mistake.accept(builder.environment());
        Process process = builder.start();
        try {
            assertThat(process.waitFor(World.PATIENCE.toSeconds(), TimeUnit.SECONDS))
                    .isTrue();
            assertThat(process.exitValue()).isNotZero();
            return Files.readString(log);
        } finally {
            process.destroyForcibly();
        }
    }

    @SideBySide
    void theGatewayNeedsAnIssuersSecret() throws Exception {
        assertThat(failure(
                        Service.AUTH_GATEWAY,
                        settings -> settings.keySet().removeIf(name -> name.startsWith("SWIPELINE_ISSUERS"))))
                .contains("SWIPELINE_ISSUERS_BASIC_SECRETS");
    }

    @SideBySide
    void anApiNeedsItsKey() throws Exception {
        assertThat(failure(Service.CARD_LIFECYCLE_SERVICE, settings -> settings.remove("SWIPELINE_API_KEYS")))
                .contains("swipeline.api.keys");
    }

    @SideBySide
    void aMasterKeyThatIsStillNeededCannotBeDropped() throws Exception {
        assertThat(failure(
                        Service.CARD_LIFECYCLE_SERVICE,
                        settings -> settings.put("SWIPELINE_VAULT_MASTER_KEYS", Randoms.hex(32))))
                .contains("swipeline.vault.master-keys lacks");
    }

    @SideBySide
    void aBrokenSigningKeyIsNamedAndNotPrinted() throws Exception {
        assertThat(failure(
                        Service.CHAIN_EXECUTOR,
                        settings -> settings.put("SWIPELINE_SIGNERS_TREASURY_KEY", "0xnearly-a-key")))
                .contains("swipeline.signers.treasury-key")
                .doesNotContain("nearly-a-key");
    }

    @SideBySide
    void anotherChainIsRefused() throws Exception {
        assertThat(failure(Service.CHAIN_EXECUTOR, settings -> settings.put("SWIPELINE_CHAIN_ID", "8453")))
                .contains("is on chain 31337");
    }

    @SideBySide
    void noSecretReachesALog() throws IOException {
        Shopper.at("basic").buy(100);
        Credentials keys = World.PARTS.credentials();
        List<String> secrets = new ArrayList<>(List.of(
                keys.apiKey(),
                keys.adminKey(),
                keys.tokenSecret(),
                keys.dataKey(),
                keys.twilioToken(),
                World.OLD_MASTER_KEY,
                keys.treasuryWallet().substring(2),
                keys.databasePassword()));
        keys.issuers().values().forEach(issuer -> secrets.add(issuer.secret()));
        for (Service service : Service.values()) {
            assertThat(Files.readString(World.SANDBOX.data().resolve("logs/" + service.id() + ".log")))
                    .contains("started in")
                    .doesNotContain(secrets);
        }
    }
}
