package io.swipeline.platform.values;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Pattern;
import org.bouncycastle.jcajce.provider.digest.Keccak;

/** An EVM address, held in lower case. Mixed-case input must carry a right EIP-55 checksum. */
public record WalletAddress(@JsonValue String value) {
    private static final Pattern SHAPE = Pattern.compile("0[xX][0-9a-fA-F]{40}");

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public WalletAddress {
        String text = value.strip();
        if (!SHAPE.matcher(text).matches()) {
            throw new InvalidValueException("must be 0x and 40 hexadecimal digits");
        }
        String digits = text.substring(2);
        String lower = digits.toLowerCase(Locale.ROOT);
        boolean oneCase = digits.equals(lower) || digits.equals(digits.toUpperCase(Locale.ROOT));
        if (!oneCase && !digits.equals(checksummed(lower))) {
            throw new InvalidValueException("has a wrong EIP-55 checksum, so it is probably mistyped");
        }
        value = "0x" + lower;
    }

    private static String checksummed(String lower) {
        String hash = HexFormat.of().formatHex(new Keccak.Digest256().digest(lower.getBytes(UTF_8)));
        StringBuilder digits = new StringBuilder(lower);
        for (int i = 0; i < lower.length(); i++) {
            if (hash.charAt(i) >= '8') {
                digits.setCharAt(i, Character.toUpperCase(lower.charAt(i)));
            }
        }
        return digits.toString();
    }

    @Override
    public String toString() {
        return value;
    }
}
