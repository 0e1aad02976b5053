package io.swipeline.systemtests;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaMethod;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ConfigurationDocTest {

    @Test
    void everySettingIsListedWithItsDefaultAndNothingElseIs() throws IOException {
        List<String> documented = Pattern.compile("(?m)^\\| `(swipeline\\.[^`]+)` \\| `?([^|`]+)`? \\|")
                .matcher(Files.readString(Path.of("../docs/configuration.md")))
                .results()
                .map(row -> row.group(1) + " = " + row.group(2))
                .toList();

        assertThat(documented).isNotEmpty().containsExactlyInAnyOrderElementsOf(settings());
    }

    /** Each as {@code name = default}. */
    static List<String> settings() {
        return ArchitectureTest.CODE.stream()
                .filter(type -> type.isAnnotatedWith("io.smallrye.config.ConfigMapping"))
                .flatMap(type -> type.getMethods().stream()
                        .filter(method -> !method.reflect().isDefault())
                        .map(setting -> describe(type, setting)))
                .toList();
    }

    private static String describe(JavaClass mapping, JavaMethod setting) {
        Object prefix = mapping.getAnnotationOfType("io.smallrye.config.ConfigMapping")
                .get("prefix")
                .orElseThrow();
        Object fallback = setting.tryGetAnnotationOfType("io.smallrye.config.WithDefault")
                .flatMap(annotation -> annotation.get("value"))
                .orElse(setting.getRawReturnType().isEquivalentTo(Optional.class) ? "none" : "required");
        return prefix + "." + setting.getName().replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT) + " = " + fallback;
    }
}
