package io.swipeline.systemtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.opentelemetry.proto.collector.trace.v1.ExportTraceServiceRequest;
import io.opentelemetry.proto.trace.v1.Span;
import io.strimzi.api.kafka.model.user.KafkaUser;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.values.FundingMode;
import io.swipeline.platform.values.OperatorKind;
import io.swipeline.sandbox.cardholders.Cardholder;
import io.swipeline.sandbox.cardholders.Onboarding;
import io.swipeline.sandbox.chain.Deployment;
import io.swipeline.sandbox.client.Http;
import io.swipeline.sandbox.infrastructure.Anvil;
import io.swipeline.sandbox.infrastructure.Hosting;
import io.swipeline.sandbox.issuers.Hook;
import io.swipeline.sandbox.issuers.Issuer;
import io.swipeline.sandbox.issuers.Sale;
import io.swipeline.sandbox.processes.Ports;
import io.swipeline.sandbox.runtime.Options;
import io.swipeline.sandbox.runtime.Parts;
import io.swipeline.sandbox.runtime.Sandbox;
import io.swipeline.sandbox.services.Service;
import io.swipeline.sandbox.state.Credentials;
import io.swipeline.sandbox.state.JsonFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * A sandbox of its own, whose services get nothing but the environment that the chart renders. Its Kafka asks for TLS
 * and SCRAM, and allows only what the chart's ACLs do.
 */
@Order(World.BEFORE)
class InstallationIT {

    private static Listener collector;
    private static SecuredKafka kafka;
    private static Sandbox sandbox;
    private static Chart chart;
    private static Parts parts;
    private static Cardholder holder;
    private static String transaction;

    @BeforeAll
    static void installAndBuySomething() throws Exception {
        Awaitility.setDefaultTimeout(Duration.ofSeconds(45));
        Path data = Options.home().resolve("system-tests/target/installation");
        JsonFiles.deleteTree(data);
        collector = new Listener();
        kafka = new SecuredKafka(data);
        sandbox = new Sandbox(new Options(
                data,
                Ports.free(),
                1,
                OperatorKind.CARD,
                Options.Purpose.THROWAWAY,
                Map.of("SWIPELINE_START_REHEARSALS", "1")));
        parts = sandbox.start(System.out::println, Hosting.EMBEDDED, InstallationIT::environment);
        holder = parts.cardholders().create("basic", 100_000, FundingMode.DRAW_FIRST);
        Issuer issuer = parts.issuer("basic");
        await().until(() -> issuer.approves(
                issuer.send(issuer.request(Sale.open("basic", holder.issuerCardId(), "Corner Bakery"), 900))));
        transaction =
                parts.api().get("/v1/transactions").expect(200).at("/data/0/id").asText();
        issuer.deliver(issuer.capture(Sale.open("basic", holder.issuerCardId(), "Corner Bakery"), 100, true));
        issuer.deliver(List.of(new Hook(
                "/webhooks/basic/events",
                Json.MAPPER.valueToTree(
                        Map.of("type", "card_status", "cardId", holder.issuerCardId(), "status", "closed")))));
    }

    @AfterAll
    static void uninstall() throws IOException {
        sandbox.close();
        collector.close();
    }

    private static Map<String, String> environment(Service service, Parts on) {
        Deployment at = on.hub().at();
        if (chart == null) {
            String databases = Arrays.stream(Service.values())
                    .filter(Service::hasDatabase)
                    .map(one -> "%s: {database: {url: '%s'}}"
                            .formatted(one.id(), on.postgres().url(one.database())))
                    .collect(Collectors.joining(", "));
            chart = Chart.render("""
                    kafka: {bootstrapServers: '%s'}
                    chain: {id: %d, usdc: '%s', hub: '%s', operator: '%s', returnDesk: '%s', settlementAddress: '%s', treasuryAddress: '%s'}
                    sprinter: {url: '%s'}
                    tracing: {endpoint: '%s'}
                    services: {%s}
                    defaults: {settings: {quarkus.http.host: 127.0.0.1, quarkus.management.host: 127.0.0.1}}
                    issuers:
                      rain: {secrets: {name: swipeline, key: rain-secrets}}
                      stripe: {secrets: {name: swipeline, key: stripe-secrets}}
                      lithic: {secrets: {name: swipeline, key: lithic-secrets}}
                      marqeta: {username: marqeta, passwords: {name: swipeline, key: marqeta-passwords}, secrets: {name: swipeline, key: marqeta-secrets}}
                    """.formatted(
                            kafka.address,
                            Anvil.CHAIN_ID,
                            at.usdc(),
                            at.hub(),
                            at.operator(),
                            at.returnDesk(),
                            at.settlement(),
                            at.treasury(),
                            on.sprinterUrl(),
                            collector.url("/v1/traces"),
                            databases));
            SecuredKafka.create(on.kafka(), chart.all(KafkaUser.class));
        }
        Credentials keys = on.credentials();
        Map<String, String> secrets = new HashMap<>(Map.of(
                "swipeline/api-keys",
                keys.apiKey(),
                "swipeline/admin-keys",
                keys.adminKey(),
                "swipeline/rpc-urls",
                on.anvil().url().toString(),
                "swipeline/draw-keys",
                String.join(",", keys.drawWallets()),
                "swipeline/treasury-key",
                keys.treasuryWallet(),
                "swipeline/marqeta-passwords",
                keys.issuer("marqeta").password(),
                "swipeline/" + service.id() + "-db-password",
                keys.databasePassword(),
                "main-cluster-ca-cert/ca.crt",
                kafka.certificate,
                "cards-" + service.id() + "/sasl.jaas.config",
                SecuredKafka.jaas("cards-" + service.id())));
        secrets.put("swipeline/token-secrets", keys.tokenSecret());
        secrets.put("swipeline/master-keys", keys.masterKey());
        keys.issuers().forEach((name, issuer) -> secrets.put("swipeline/" + name + "-secrets", issuer.secret()));
        return chart.environment(service, secrets::get);
    }

    private static Http management(Service service) {
        return new Http(sandbox.replicas(service).get(0).management());
    }

    private static String log(Service service) throws IOException {
        return Files.readString(sandbox.data().resolve("logs/" + service.id() + ".log"));
    }

    @Test
    void aSwipeAndANoticeReachTheBooksWithNoAclRefused() throws IOException {
        await().untilAsserted(() -> assertThat(
                        parts.api().get("/v1/ledger/entries").json().findValuesAsText("type"))
                .contains("hold", "capture", "draw"));
        await().until(() ->
                parts.api().get("/v1/cards/" + holder.cardId()).text().contains("terminated"));
        for (Service service : Service.values()) {
            assertThat(log(service)).doesNotContain("AuthorizationException", "AUTHORIZATION_FAILED");
        }
    }

    @Test
    void aFeatureWithNoProviderNamesTheSettingThatItLacks() {
        String customer = "/v1/customers/" + holder.customerId();
        Map.of(
                        parts.api().post(customer + "/kyc", Onboarding.application("Ada", "Approved")),
                                "swipeline.rain.api-key",
                        parts.api().post(customer + "/mobile-number", Map.of("number", "+12025550123")),
                                "swipeline.twilio.account-sid",
                        parts.api().post("/v1/cards/" + holder.cardId() + "/sensitive-data", Map.of()),
                                "swipeline.secrets.data-keys")
                .forEach((reply, setting) ->
                        assertThat(reply.expect(501).get("detail").asText()).contains(setting));
    }

    @ParameterizedTest
    @EnumSource(Service.class)
    void theProbesAnswerAndLivenessAsksNothingOutside(Service service) {
        var container = chart.container(service);
        management(service)
                .get(container.getStartupProbe().getHttpGet().getPath())
                .expect(200);
        management(service)
                .get(container.getReadinessProbe().getHttpGet().getPath())
                .expect(200);
        assertThat(management(service)
                        .get(container.getLivenessProbe().getHttpGet().getPath())
                        .expect(200)
                        .get("checks"))
                .isEmpty();
    }

    @Test
    void everyMetricThatAnAlertOrAPanelOrTheDocsNameIsExported() throws IOException {
        String text = Files.readString(Chart.FOLDER.resolve("files/alerts.yaml"))
                + Files.readString(Chart.FOLDER.resolve("files/dashboard.json"))
                + Files.readString(Path.of("../docs/observability.md"));
        Set<String> named = Pattern.compile("swipeline_[a-z_]+")
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .collect(Collectors.toSet());

        await().untilAsserted(() -> assertThat(Arrays.stream(Service.values())
                        .flatMap(service -> management(service)
                                .with("Accept", "text/plain")
                                .get("/q/metrics")
                                .text()
                                .lines())
                        .filter(line -> line.startsWith("swipeline_") && !line.endsWith("NaN"))
                        .map(line -> line.replaceAll("[{ ].*", ""))
                        .collect(Collectors.toSet()))
                .containsAll(named));
    }

    @Test
    void oneTraceFollowsTheSwipeThroughKafkaAndTheOutboxAndIsInItsLogLine() throws IOException {
        JsonNode line = await().until(
                        () -> log(Service.CREDIT_SERVICE)
                                .lines()
                                .filter(text -> text.contains(transaction))
                                .map(text -> Json.read(text, JsonNode.class))
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow();
        assertThat(line.at("/mdc/transactionId").asText()).isEqualTo(transaction);

        await().untilAsserted(() -> {
            Map<String, List<Span>> trace = spansOf(line.at("/mdc/traceId").asText());
            assertThat(trace.keySet())
                    .contains(
                            "auth-gateway authorize",
                            "credit-service process swipeline.internal.authorization.asked",
                            "chain-executor process swipeline.internal.movement.requested",
                            "credit-service process swipeline.internal.movement.reported",
                            "credit-service send swipeline.internal.attempt.answered",
                            "ledger-service process swipeline.movement.changed",
                            "ledger-service send swipeline.entry.posted");
            List<Span> spans = trace.values().stream().flatMap(List::stream).toList();
            assertThat(spans)
                    .filteredOn(span -> spans.stream()
                            .noneMatch(parent -> parent.getSpanId().equals(span.getParentSpanId())))
                    .extracting(Span::getName)
                    .containsExactly("authorize");
        });
    }

    /** By service and name. */
    private static Map<String, List<Span>> spansOf(String traceId) throws IOException {
        Map<String, List<Span>> found = new TreeMap<>();
        for (Listener.Call call : collector.calls) {
            for (var batch :
                    ExportTraceServiceRequest.parseFrom(call.body().getBytes()).getResourceSpansList()) {
                String service = batch.getResource().getAttributesList().stream()
                        .filter(one -> one.getKey().equals("service.name"))
                        .findAny()
                        .orElseThrow()
                        .getValue()
                        .getStringValue();
                batch.getScopeSpansList().stream()
                        .flatMap(scope -> scope.getSpansList().stream())
                        .filter(span -> HexFormat.of()
                                .formatHex(span.getTraceId().toByteArray())
                                .equals(traceId))
                        .forEach(span -> found.computeIfAbsent(service + " " + span.getName(), key -> new ArrayList<>())
                                .add(span));
            }
        }
        return found;
    }
}
