package io.swipeline.systemtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.marcnuri.helm.Helm;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.networking.v1.Ingress;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import io.fabric8.openshift.api.model.monitoring.v1.PrometheusRule;
import io.strimzi.api.kafka.model.topic.KafkaTopic;
import io.swipeline.platform.events.Topic;
import io.swipeline.platform.json.Json;
import io.swipeline.sandbox.services.Service;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ChartTest {

    private static final Chart EXAMPLE = Chart.render("{}");

    @Test
    void helmFindsNothingToWarnOf() throws IOException {
        Path copy = Chart.copy();
        File values = copy.resolve("values.yaml").toFile();
        JsonNode merged =
                Chart.YAML.readerForUpdating(Chart.YAML.readTree(values)).readValue(Chart.EXAMPLE.toFile());
        Chart.YAML.writeValue(values, merged);

        var result = new Helm(copy).lint().strict().call();
        assertThat(result.isFailed()).as(result.getMessages().toString()).isFalse();
    }

    @Test
    void theExampleHasEveryKindOfManifest() {
        assertThat(EXAMPLE.manifests().stream()
                        .map(manifest -> manifest.getClass())
                        .distinct())
                .hasSize(13);
    }

    @Test
    void aFieldThatKubernetesLacksWouldBeCaught() {
        assertThatThrownBy(() -> Chart.read(Json.read(
                        "{\"apiVersion\":\"apps/v1\",\"kind\":\"Deployment\",\"spec\":{\"replica\":1}}",
                        JsonNode.class)))
                .hasMessageContaining("replica");
    }

    @ParameterizedTest
    @EnumSource(Service.class)
    void eachServiceIsConfinedProbedAndDrained(Service service) {
        Container container = EXAMPLE.container(service);
        assertThat(container.getSecurityContext().getReadOnlyRootFilesystem()).isTrue();
        assertThat(container.getSecurityContext().getCapabilities().getDrop()).containsExactly("ALL");
        assertThat(Stream.of(container.getStartupProbe(), container.getReadinessProbe(), container.getLivenessProbe())
                        .map(probe -> probe.getHttpGet().getPath()))
                .doesNotHaveDuplicates();
        assertThat(container.getLifecycle().getPreStop().getSleep().getSeconds())
                .isPositive();
        assertThat(EXAMPLE.all(Deployment.class))
                .allMatch(one -> one.getSpec()
                        .getTemplate()
                        .getSpec()
                        .getSecurityContext()
                        .getRunAsNonRoot());
    }

    @Test
    void aServicesOwnValuesWinOverTheDefaults() {
        Chart chart = Chart.render("""
                defaults: {replicas: 1, settings: {swipeline.start.rehearsals: 10}}
                kafka: {saslMechanism: "", tls: {enabled: false}}
                strimzi: {users: false}
                services:
                  chain-executor: {replicas: 3, secretFiles: {/keys: keystores}, settings: {swipeline.start.rehearsals: 0}}""");

        assertThat(chart.environment(Service.CHAIN_EXECUTOR, name -> name))
                .containsEntry("SWIPELINE_START_REHEARSALS", "0")
                .containsEntry("KAFKA_SECURITY_PROTOCOL", "PLAINTEXT");
        assertThat(chart.environment(Service.CREDIT_SERVICE, name -> name))
                .containsEntry("SWIPELINE_START_REHEARSALS", "10")
                .containsEntry("SWIPELINE_RESERVE_PROGRAM_CAP_CENTS", "10000000");
        assertThat(chart.container(Service.CHAIN_EXECUTOR).getVolumeMounts())
                .anyMatch(mount -> mount.getMountPath().equals("/keys"));
        assertThat(chart.all(PodDisruptionBudget.class))
                .extracting(budget -> budget.getMetadata().getName())
                .containsExactlyInAnyOrder("cards-auth-gateway", "cards-chain-executor");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            chain: {hub: '0x12'}                                 | hub
            kafka: {bootstrapServer: typo}                       | bootstrapServer
            api: {keys: a-secret-in-the-open}                    | keys
            defaults: {settings: {swipeline.sprinter.token: x}}  | swipeline.sprinter.token
            ingress: {host: ""}                                  | ingress.host""")
    void aBadValueIsNamed(String values, String name) {
        assertThatThrownBy(() -> Chart.render(values)).hasMessageContaining(name);
    }

    @Test
    void theIngressAndComposeRouteAsTheSandboxDoes() throws IOException {
        List<String> routes = Arrays.stream(Service.values())
                .flatMap(service -> service.prefixes().stream().map(prefix -> prefix + " " + service.id()))
                .toList();

        assertThat(EXAMPLE.all(Ingress.class)
                        .get(0)
                        .getSpec()
                        .getRules()
                        .get(0)
                        .getHttp()
                        .getPaths())
                .extracting(path -> path.getPath() + " "
                        + path.getBackend().getService().getName().replace("cards-", ""))
                .containsExactlyInAnyOrderElementsOf(routes);
        assertThat(Pattern.compile("reverse_proxy (\\S+)\\* (\\S+):8080")
                        .matcher(Files.readString(Path.of("../deploy/compose/Caddyfile")))
                        .results())
                .extracting(route -> route.group(1) + " " + route.group(2))
                .containsExactlyInAnyOrderElementsOf(routes);
    }

    @Test
    void composeAsksForEveryRequiredSetting() throws IOException {
        assertThat(Files.readString(Path.of("../deploy/compose/example.env")))
                .contains(ConfigurationDocTest.settings().stream()
                        .filter(setting -> setting.endsWith(" = required"))
                        .map(setting -> setting.replace(" = required", "=")
                                .toUpperCase(Locale.ROOT)
                                .replaceAll("[.-]", "_"))
                        .toList());
    }

    @Test
    void theTopicsAreThoseOfTheCode() {
        assertThat(EXAMPLE.all(KafkaTopic.class))
                .extracting(topic -> topic.getMetadata().getName() + " "
                        + topic.getSpec().getConfig().get("retention.ms"))
                .containsExactlyInAnyOrderElementsOf(Arrays.stream(Topic.values())
                        .map(topic ->
                                topic.kafkaName() + " " + topic.retention().toMillis())
                        .toList());
    }

    @Test
    void everyAlertHasItsEntryInTheRunbook() throws IOException {
        assertThat(EXAMPLE.all(PrometheusRule.class)
                        .get(0)
                        .getSpec()
                        .getGroups()
                        .get(0)
                        .getRules())
                .extracting(rule -> "## " + rule.getAlert())
                .containsExactlyElementsOf(Files.readAllLines(Path.of("../docs/runbook.md")).stream()
                        .filter(line -> line.startsWith("## "))
                        .toList());
    }
}
