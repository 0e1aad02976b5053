package io.swipeline.systemtests;

import com.fasterxml.classmate.ResolvedType;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.github.victools.jsonschema.generator.CustomDefinition;
import com.github.victools.jsonschema.generator.FieldScope;
import com.github.victools.jsonschema.generator.Option;
import com.github.victools.jsonschema.generator.OptionPreset;
import com.github.victools.jsonschema.generator.SchemaBuilder;
import com.github.victools.jsonschema.generator.SchemaGenerator;
import com.github.victools.jsonschema.generator.SchemaGeneratorConfigBuilder;
import com.github.victools.jsonschema.generator.SchemaVersion;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import io.swipeline.credit.controls.NewCondition;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.values.Country;
import io.swipeline.platform.values.Id;
import io.swipeline.platform.values.Mcc;
import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;
import java.lang.reflect.Type;
import java.time.YearMonth;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** JSON Schemas of records, as our mapper writes them. A field is required unless it is {@code @Nullable}. */
final class Schemas {

    /** In place of {@code enum}, which would promise that no value is ever added. */
    static final String VALUES = "x-extensible-enum";

    private final SchemaBuilder builder;

    Schemas() {
        SchemaGeneratorConfigBuilder config = new SchemaGeneratorConfigBuilder(
                        SchemaVersion.DRAFT_2020_12, OptionPreset.PLAIN_JSON)
                .with(
                        Option.DEFINITIONS_FOR_ALL_OBJECTS,
                        Option.PLAIN_DEFINITION_KEYS,
                        Option.INLINE_NULLABLE_SCHEMAS,
                        Option.EXTRA_OPEN_API_FORMAT_VALUES);
        config.forTypesInGeneral()
                .withPropertySorter(Comparator.comparing(member -> 0))
                .withDefinitionNamingStrategy((key, context) -> name(key.getType()))
                .withCustomDefinitionProvider((type, context) -> text(type.getErasedType())
                        .map(schema -> new CustomDefinition(
                                schema, CustomDefinition.INLINE_DEFINITION, CustomDefinition.EXCLUDING_ATTRIBUTES))
                        .orElse(null));
        config.forFields()
                .withPropertyNameOverrideResolver(field -> Optional.ofNullable(field.getAnnotation(JsonProperty.class))
                        .map(JsonProperty::value)
                        .orElse(null))
                .withNullableCheck(field -> !field.isFakeContainerItemScope() && isNullable(field))
                .withRequiredCheck(field -> !isNullable(field))
                .withTargetTypeOverridesResolver(field -> field.getAnnotation(JsonFormat.class) == null
                        ? null
                        : List.of(field.getContext().resolve(Usdc.class)));
        builder = new SchemaGenerator(config.build()).buildMultipleSchemaDefinitions();
    }

    /** It is filled in when the definitions are collected. */
    ObjectNode reference(Type type) {
        return builder.createSchemaReference(type);
    }

    ObjectNode definitions() {
        return builder.collectDefinitions("components/schemas");
    }

    /** What is wrong with the value. Unlike a reader, this allows no field and no value that the schema lacks. */
    static List<String> violations(JsonNode document, JsonNode schema, JsonNode value) {
        ObjectNode root = schema.deepCopy();
        root.putObject("components")
                .set("schemas", document.at("/components/schemas").deepCopy());
        close(root);
        return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012).getSchema(root).validate(value).stream()
                .map(Object::toString)
                .toList();
    }

    private static void close(JsonNode node) {
        node.forEach(Schemas::close);
        if (node instanceof ObjectNode schema && schema.has("properties")) {
            schema.put("additionalProperties", false);
        } else if (node instanceof ObjectNode schema && schema.has(VALUES)) {
            schema.set("enum", ((ArrayNode) schema.remove(VALUES)).addNull());
        }
    }

    private static boolean isNullable(FieldScope field) {
        return field.getRawMember().getAnnotatedType().isAnnotationPresent(Nullable.class);
    }

    private static String name(ResolvedType type) {
        Schema given = type.getErasedType().getAnnotation(Schema.class);
        String own = given == null ? type.getErasedType().getSimpleName().replaceAll("View$", "") : given.name();
        return type.getTypeParameters().stream().map(Schemas::name).collect(Collectors.joining()) + own;
    }

    /** The types that travel as a string. */
    private static Optional<ObjectNode> text(Class<?> type) {
        ObjectNode schema = Json.MAPPER.createObjectNode().put("type", "string");
        if (type.isEnum()) {
            return Optional.of(schema.set(VALUES, Json.MAPPER.valueToTree(type.getEnumConstants())));
        } else if (Id.class.isAssignableFrom(type)) {
            return Optional.of(schema.put("pattern", "^" + Id.SHAPE + "$"));
        } else if (type == Usdc.class) {
            return Optional.of(schema.put("pattern", "^-?[0-9]+$")
                    .put("description", "In the asset's smallest unit: for USDC, millionths."));
        } else if (type == WalletAddress.class) {
            return Optional.of(schema.put("pattern", "^0x[0-9a-fA-F]{40}$"));
        }
        if (type == NewCondition.Code.class) {
            return Optional.of(schema.put("description", "A merchant category code may also be sent as a number."));
        } else if (type.getSimpleName().equals("Iban")) {
            return Optional.of(schema.put("description", "An IBAN. It is read in any case, with or without spaces."));
        } else if (type == Country.class) {
            return Optional.of(schema.put("pattern", "^[A-Za-z]{2}$"));
        } else if (type == YearMonth.class) {
            return Optional.of(schema.put("pattern", "^[0-9]{4}-[0-9]{2}$"));
        }
        return type == Mcc.class ? Optional.of(schema.put("pattern", "^[0-9]{4}$")) : Optional.empty();
    }
}
