package io.swipeline.platform.chain;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swipeline.platform.values.WalletAddress;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What {@code eth_signTypedData_v4} takes, as in EIP-712. Numbers in the message are strings. */
public record TypedData(
        Map<String, List<TypedField>> types, String primaryType, SigningDomain domain, Map<String, String> message) {

    public record TypedField(String name, String type) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record SigningDomain(
            String name,
            String version,
            long chainId,
            WalletAddress verifyingContract,
            @Nullable String salt) {}

    /** {@code signature} is the type as it is hashed, such as {@code Mail(address to,uint256 cents)}. The values follow its order. */
    public static TypedData of(SigningDomain domain, String signature, Object... values) {
        String name = signature.substring(0, signature.indexOf('('));
        List<TypedField> members = members(signature.substring(name.length() + 1, signature.length() - 1));
        Map<String, String> message = new LinkedHashMap<>();
        members.forEach(member -> message.put(member.name(), values[message.size()].toString()));
        String domainType = "string name,string version,uint256 chainId,address verifyingContract"
                + (domain.salt() == null ? "" : ",bytes32 salt");
        return new TypedData(
                new TreeMap<>(Map.of("EIP712Domain", members(domainType), name, members)), name, domain, message);
    }

    private static List<TypedField> members(String list) {
        return Stream.of(list.split(",", -1))
                .map(member -> member.split(" ", -1))
                .map(parts -> new TypedField(parts[1], parts[0]))
                .toList();
    }
}
