package io.swipeline.systemtests;

import com.fasterxml.jackson.databind.JsonNode;
import io.strimzi.api.kafka.model.user.KafkaUser;
import io.strimzi.api.kafka.model.user.KafkaUserAuthorizationSimple;
import io.swipeline.sandbox.infrastructure.Kafka;
import io.swipeline.sandbox.processes.Commands;
import io.swipeline.sandbox.processes.Ports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;

/** Gives a sandbox's broker a listener with TLS, SCRAM and ACLs, and does for it what Strimzi's user operator would. */
final class SecuredKafka {

    private static final String PASSWORD = "only-for-this-test";

    final String address = Ports.LOOPBACK + ":" + Ports.free();
    final String certificate;

    SecuredKafka(Path data) throws IOException {
        Path keys = Files.createDirectories(data).resolve("broker.p12");
        keytool(keys, "-genkeypair", "-keyalg", "EC", "-dname", "CN=broker", "-ext", "san=ip:" + Ports.LOOPBACK);
        certificate = keytool(keys, "-exportcert", "-rfc");
        Files.writeString(data.resolve("kafka.properties"), """
                listeners=SASL_SSL://%s
                listener.security.protocol.map=PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,SASL_SSL:SASL_SSL
                ssl.keystore.location=%s
                ssl.keystore.password=%s
                sasl.enabled.mechanisms=SCRAM-SHA-512
                listener.name.sasl_ssl.scram-sha-512.sasl.jaas.config=org.apache.kafka.common.security.scram.ScramLoginModule required;
                authorizer.class.name=org.apache.kafka.metadata.authorizer.StandardAuthorizer
                super.users=User:ANONYMOUS
                """.formatted(address, keys, PASSWORD));
    }

    static String jaas(String user) {
        return "org.apache.kafka.common.security.scram.ScramLoginModule required username=\"%s\" password=\"%s\";"
                .formatted(user, PASSWORD);
    }

    static void create(Kafka kafka, List<KafkaUser> users) {
        try (Admin admin = kafka.admin()) {
            for (KafkaUser user : users) {
                String name = user.getMetadata().getName();
                admin.alterUserScramCredentials(List.of(new UserScramCredentialUpsertion(
                                name, new ScramCredentialInfo(ScramMechanism.SCRAM_SHA_512, 4_096), PASSWORD)))
                        .all()
                        .get();
                admin.createAcls(((KafkaUserAuthorizationSimple) user.getSpec().getAuthorization())
                                .getAcls().stream()
                                        .flatMap(rule -> bindings(name, Chart.YAML.valueToTree(rule)))
                                        .toList())
                        .all()
                        .get();
            }
        } catch (ExecutionException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Stream<AclBinding> bindings(String user, JsonNode rule) {
        ResourcePattern resource = new ResourcePattern(
                ResourceType.fromString(rule.at("/resource/type").asText()),
                rule.at("/resource/name").asText(),
                rule.at("/resource/patternType").asText().equals("prefix")
                        ? PatternType.PREFIXED
                        : PatternType.LITERAL);
        return rule.get("operations")
                .valueStream()
                .map(operation -> new AclBinding(
                        resource,
                        new AccessControlEntry(
                                "User:" + user,
                                "*",
                                AclOperation.fromString(operation.asText()),
                                AclPermissionType.ALLOW)));
    }

    private static String keytool(Path keys, String... arguments) {
        Stream<String> common = Stream.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-keystore",
                keys.toString(),
                "-storepass",
                PASSWORD,
                "-alias",
                "broker");
        return Commands.run(Stream.concat(common, Stream.of(arguments)).toList());
    }
}
