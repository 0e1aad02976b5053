package io.swipeline.systemtests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.marcnuri.helm.Helm;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.ServiceAccount;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.autoscaling.v2.HorizontalPodAutoscaler;
import io.fabric8.kubernetes.api.model.networking.v1.Ingress;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import io.fabric8.openshift.api.model.monitoring.v1.PrometheusRule;
import io.fabric8.openshift.api.model.monitoring.v1.ServiceMonitor;
import io.strimzi.api.kafka.model.topic.KafkaTopic;
import io.strimzi.api.kafka.model.user.KafkaUser;
import io.swipeline.sandbox.processes.Commands;
import io.swipeline.sandbox.services.Service;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** The chart as Helm renders it, read into the Kubernetes model with no field left over. */
record Chart(List<HasMetadata> manifests) {

    static final Path FOLDER = Path.of("../deploy/helm/swipeline");
    static final Path EXAMPLE = FOLDER.resolveSibling("example-values.yaml");
    static final YAMLMapper YAML = YAMLMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    private static final List<Class<? extends HasMetadata>> KINDS = List.of(
            ConfigMap.class,
            Deployment.class,
            HorizontalPodAutoscaler.class,
            Ingress.class,
            KafkaTopic.class,
            KafkaUser.class,
            NetworkPolicy.class,
            Pod.class,
            PodDisruptionBudget.class,
            PrometheusRule.class,
            io.fabric8.kubernetes.api.model.Service.class,
            ServiceAccount.class,
            ServiceMonitor.class);

    /** The models put a field that they do not know into a map, which this mapper does not let them. */
    private static final JsonMapper STRICT = JsonMapper.builder()
            .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
            .annotationIntrospector(new JacksonAnnotationIntrospector() {
                @Override
                public Boolean hasAnySetter(Annotated member) {
                    return false;
                }
            })
            .build();

    /** The library leaves hooks out of what it renders, so in this copy the test's pod is an ordinary one. */
    private static final Path WITHOUT_HOOKS = withoutHooks();

    static Path copy() throws IOException {
        Path copy = Files.createTempDirectory(Path.of("target"), "chart");
        Commands.run(List.of("cp", "-R", FOLDER + "/.", copy.toString()));
        return copy;
    }

    private static Path withoutHooks() {
        try {
            Path copy = copy();
            Path test = copy.resolve("templates/tests/ready.yaml");
            Files.writeString(test, Files.readString(test).replace("helm.sh/hook:", "hook:"));
            return copy;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The example's values, with these over them. */
    static Chart render(String values) {
        try {
            Path file = Files.writeString(Files.createTempFile(Path.of("target"), "values", ".yaml"), values);
            String rendered = new Helm(WITHOUT_HOOKS)
                    .template()
                    .withName("cards")
                    .withKubeVersion("1.30.0")
                    .withValuesFile(EXAMPLE)
                    .withValuesFile(file)
                    .call();
            return new Chart(YAML.readerFor(JsonNode.class).<JsonNode>readValues(rendered).readAll().stream()
                    .filter(JsonNode::isObject)
                    .map(Chart::read)
                    .toList());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static HasMetadata read(JsonNode manifest) {
        Class<? extends HasMetadata> kind = KINDS.stream()
                .filter(type -> type.getSimpleName().equals(manifest.get("kind").asText()))
                .findAny()
                .orElseThrow();
        assertThat(manifest.get("apiVersion").asText())
                .isEqualTo(HasMetadata.getApiVersion(kind).replace("v1beta2", "v1"));
        return STRICT.convertValue(manifest, kind);
    }

    <T> List<T> all(Class<T> kind) {
        return manifests.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    Container container(Service service) {
        return all(Deployment.class).stream()
                .map(deployment -> deployment
                        .getSpec()
                        .getTemplate()
                        .getSpec()
                        .getContainers()
                        .get(0))
                .filter(container -> container.getName().equals(service.id()))
                .findAny()
                .orElseThrow();
    }

    /** As the kubelet would give it, from secrets by {@code name/key}. */
    Map<String, String> environment(Service service, UnaryOperator<String> secrets) {
        return container(service).getEnv().stream()
                .collect(Collectors.toMap(
                        variable -> variable.getName(),
                        variable -> variable.getValueFrom() == null
                                ? variable.getValue()
                                : secrets.apply(variable.getValueFrom()
                                                .getSecretKeyRef()
                                                .getName() + "/"
                                        + variable.getValueFrom()
                                                .getSecretKeyRef()
                                                .getKey())));
    }
}
