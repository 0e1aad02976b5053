package io.swipeline.platform.secrets;

import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.stream.Collectors;

/** What nobody can guess. */
public final class Randoms {

    private static final SecureRandom RANDOM = new SecureRandom();

    private Randoms() {}

    public static byte[] bytes(int count) {
        byte[] bytes = new byte[count];
        RANDOM.nextBytes(bytes);
        return bytes;
    }

    public static String hex(int bytes) {
        return HexFormat.of().formatHex(bytes(bytes));
    }

    public static String digits(int count) {
        return RANDOM.ints(count, 0, 10).mapToObj(String::valueOf).collect(Collectors.joining());
    }
}
