package io.swipeline.systemtests;

import static org.assertj.core.api.Assertions.assertThat;

import io.swipeline.platform.values.CustomerId;
import io.swipeline.sandbox.cardholders.Onboarding;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Drives the console in headless Chromium, and leaves its screenshots in target/screenshots. */
class ConsoleIT {

    private static String browser() {
        return Optional.ofNullable(System.getenv("CHROMIUM"))
                .or(() -> Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                        .flatMap(folder -> Stream.of("chromium", "chromium-browser", "google-chrome")
                                .map(name -> Path.of(folder, name)))
                        .filter(Files::isExecutable)
                        .map(Path::toString)
                        .findFirst())
                .orElseThrow(() -> new AssertionError("Put Chromium or Chrome on the PATH, or set CHROMIUM to it"));
    }

    @Test
    void staffSwipeFollowLockAndSearchByKeyboardAndNamesStayText() throws Exception {
        Shopper shopper = Shopper.at("basic");
        CustomerId customer = shopper.holder().customerId();
        World.API
                .post("/v1/customers/" + customer + "/kyc", Onboarding.application("<b>Bold</b>", "Approved"))
                .expect(201);
        World.API
                .post(
                        "/v1/controls/limits",
                        World.json(
                                "{'scope':'card','scopeId':'%s','period':'all_time','amountCents':5000}",
                                shopper.holder().cardId()))
                .expect(201);
        shopper.buy(900);

        Cli.Run run = Cli.run(List.of(
                "node",
                "src/test/client/console.mjs",
                World.PARTS.baseUrl().toString(),
                World.PARTS.credentials().apiKey(),
                browser(),
                "target/screenshots",
                customer.value()));

        assertThat(run.status()).as(run.output()).isZero();
    }
}
