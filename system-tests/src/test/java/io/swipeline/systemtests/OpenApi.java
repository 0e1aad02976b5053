package io.swipeline.systemtests;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swipeline.platform.api.AdminOnly;
import io.swipeline.platform.api.Scoped;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.problems.Problem;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.Produces;
import java.io.InputStream;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;

/** Makes the OpenAPI document from the five services' routes. */
final class OpenApi {

    private final Schemas schemas = new Schemas();
    private final JsonNode examples = Reference.resource("api-examples.json");
    private final ObjectNode document = Reference.resource("openapi-head.yaml");

    static JsonNode generate() {
        OpenApi api = new OpenApi();
        ArchitectureTest.CODE.stream()
                .filter(type -> type.isAnnotatedWith(jakarta.ws.rs.Path.class))
                .flatMap(type -> Arrays.stream(type.reflect().getDeclaredMethods()))
                .filter(method -> verb(method).isPresent())
                .sorted(Comparator.comparing(method -> path(method) + " " + verb(method)))
                .forEach(api::add);
        api.document
                .withObject("/components/responses/Problem/content")
                .putObject(Problem.MEDIA_TYPE)
                .<ObjectNode>set("schema", api.schemas.reference(Problem.class))
                .set(
                        "example",
                        Json.MAPPER.valueToTree(
                                Problem.invalidField("wallet", "must be 0x and 40 hexadecimal digits")));
        api.document.withObject("/components").set("schemas", api.schemas.definitions());
        return api.document;
    }

    private void add(Method method) {
        Operation about = requireNonNull(method.getAnnotation(Operation.class), method + " needs @Operation");
        JsonNode example = examples.path(about.operationId());
        ObjectNode operation = document.withObject("/paths")
                .withObjectProperty(path(method))
                .putObject(verb(method).orElseThrow())
                .put("operationId", about.operationId())
                .put("summary", about.summary());
        operation.putArray("tags").add(path(method).split("/", -1)[2]);
        addSecurity(operation, method);
        for (Parameter parameter : method.getParameters()) {
            if (parameter.getType() == byte[].class || parameter.getType() == InputStream.class) {
                file(
                        operation.putObject("requestBody").put("required", true),
                        method.getAnnotation(Consumes.class).value()[0]);
            } else if (parameter.getType().isRecord()) {
                content(
                        operation.putObject("requestBody").put("required", true),
                        parameter.getParameterizedType(),
                        example.get("request"));
            } else {
                operation.withArray("/parameters").add(describe(parameter));
            }
        }
        ResponseStatus status = method.getAnnotation(ResponseStatus.class);
        ObjectNode responses = operation.putObject("responses");
        if (method.getReturnType() == void.class) {
            responses.putObject("204").put("description", "Done");
        } else if (method.getReturnType() == byte[].class) {
            file(
                    responses.putObject("200").put("description", "Done"),
                    method.getAnnotation(Produces.class).value()[0]);
        } else {
            content(
                    responses
                            .putObject(status == null ? "200" : String.valueOf(status.value()))
                            .put("description", "Done"),
                    method.getGenericReturnType(),
                    example.get("response"));
        }
        List.of("4XX", "5XX")
                .forEach(range -> responses.putObject(range).put("$ref", "#/components/responses/Problem"));
    }

    private static void addSecurity(ObjectNode operation, Method method) {
        Scoped scoped = method.getAnnotation(Scoped.class);
        if (scoped != null) {
            operation.withArray("/security").addObject().putArray("key");
            operation
                    .withArray("/security")
                    .addObject()
                    .putArray("token")
                    .add(scoped.value().toString());
        } else if (method.isAnnotationPresent(AdminOnly.class)
                || method.getDeclaringClass().isAnnotationPresent(AdminOnly.class)) {
            operation.withArray("/security").addObject().putArray("adminKey");
        }
    }

    private void content(ObjectNode holder, java.lang.reflect.Type type, JsonNode example) {
        holder.putObject("content")
                .putObject("application/json")
                .<ObjectNode>set("schema", schemas.reference(type))
                .set("example", example);
    }

    private static void file(ObjectNode holder, String mediaType) {
        holder.putObject("content")
                .putObject(mediaType)
                .putObject("schema")
                .put("type", "string")
                .put("format", "binary");
    }

    /** Routes take every parameter as text, so its name gives its type. */
    private static ObjectNode describe(Parameter parameter) {
        RestHeader header = parameter.getAnnotation(RestHeader.class);
        boolean inPath = parameter.isAnnotationPresent(RestPath.class);
        String name = header == null ? parameter.getName() : header.value();
        ObjectNode described = Json.MAPPER
                .createObjectNode()
                .put("name", name)
                .put("in", inPath ? "path" : header == null ? "query" : "header")
                .put("required", inPath);
        ObjectNode schema = described.putObject("schema").put("type", "string");
        if (name.equals("limit")) {
            schema.put("type", "integer").put("minimum", 1).put("maximum", 200).put("default", 50);
        } else if (name.endsWith("Cents")) {
            schema.put("type", "integer").put("format", "int64");
        } else if (name.matches(".*Date|executeOn")) {
            schema.put("format", "date");
        } else if (name.matches("waiting|resolved")) {
            schema.put("type", "boolean");
        } else if (name.matches("from|to")) {
            schema.put("format", "date-time");
        }
        return described;
    }

    private static String path(Method method) {
        return Stream.<AnnotatedElement>of(method.getDeclaringClass(), method)
                .map(one -> one.getAnnotation(jakarta.ws.rs.Path.class))
                .filter(Objects::nonNull)
                .map(jakarta.ws.rs.Path::value)
                .collect(Collectors.joining());
    }

    private static Optional<String> verb(Method method) {
        return Arrays.stream(method.getAnnotations())
                .map(one -> one.annotationType().getAnnotation(HttpMethod.class))
                .filter(Objects::nonNull)
                .map(verb -> verb.value().toLowerCase(Locale.ROOT))
                .findAny();
    }
}
