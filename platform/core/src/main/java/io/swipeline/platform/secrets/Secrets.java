package io.swipeline.platform.secrets;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** The values of one secret that are valid now: usually one, and two during a rotation. */
public final class Secrets {
    private static final int MIN_LENGTH = 16;

    private final List<String> values;

    private Secrets(List<String> values) {
        this.values = values;
    }

    /** Throws, naming the setting, if it holds no usable secret. */
    public static Secrets of(String setting, List<String> values) {
        List<String> stripped = values.stream().map(String::strip).toList();
        if (stripped.isEmpty() || stripped.stream().anyMatch(value -> value.length() < MIN_LENGTH)) {
            String variable = setting.toUpperCase(Locale.ROOT).replace('.', '_').replace('-', '_');
            throw new IllegalStateException(
                    "Set %s (%s) to secrets of at least %d characters".formatted(setting, variable, MIN_LENGTH));
        }
        return new Secrets(stripped);
    }

    /** In their order, in which the first is the one to sign or encrypt with. */
    public <T> List<T> map(Function<String, T> derive) {
        return values.stream().map(derive).toList();
    }

    public boolean include(String offered) {
        return prove(offered, secret -> secret);
    }

    /** Whether {@code offered} is the proof, such as a signature, that any of the secrets gives. */
    public boolean prove(String offered, UnaryOperator<String> proofFromSecret) {
        byte[] bytes = offered.getBytes(UTF_8);
        boolean proven = false;
        for (String secret : values) {
            proven |= MessageDigest.isEqual(bytes, proofFromSecret.apply(secret).getBytes(UTF_8));
        }
        return proven;
    }
}
