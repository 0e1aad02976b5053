package io.swipeline.sandbox.rain;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.swipeline.platform.chain.Abi;
import io.swipeline.platform.secrets.Randoms;
import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;
import io.swipeline.sandbox.chain.Hub;
import io.swipeline.sandbox.chain.Wallet;
import io.swipeline.sandbox.chain.Wallet.Step;
import io.swipeline.sandbox.infrastructure.Anvil;
import io.swipeline.sandbox.state.JsonFiles;
import io.swipeline.sandbox.state.Shelf;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.web3j.abi.datatypes.generated.Bytes32;
import org.web3j.crypto.Hash;
import org.web3j.utils.Numeric;

/** Users' deposit contracts, each deployed when it is first asked for, and the signatures that let money out of them. */
public final class RainContracts {
    private static final Duration SIGNATURE_LIFETIME = Duration.ofMinutes(30);
    private static final Duration TIME_TO_SIGN = Duration.ofSeconds(1);
    private static final String DOMAIN =
            "EIP712Domain(string name,string version,uint256 chainId,address verifyingContract,bytes32 salt)";
    private static final String WITHDRAW =
            "Withdraw(address user,address collateral,address asset,uint amount,address recipient,uint nonce,uint expiresAt)";

    private final Path folder;
    private final Shelf<Contract> contracts;
    private final RainUsers users;
    private final Hub hub;
    private final String key;
    private final Wallet wallet;
    private final Map<String, Asked> asked = new HashMap<>();

    public record Contract(
            String id,
            long chainId,
            int contractVersion,
            WalletAddress controllerAddress,
            WalletAddress proxyAddress,
            WalletAddress depositAddress) {}

    private record Controller(WalletAddress address) {}

    private record Payout(WalletAddress admin, WalletAddress recipient, Usdc amount) {}

    private record Asked(Payout payout, long nonce, String salt, Instant at) {}

    private record Pending(String status, long retryAfter) {}

    private record Ready(String status, Instant expiresAt, List<Object> parameters) {}

    RainContracts(Path folder, RainUsers users, Anvil anvil, Hub hub, String key) throws IOException {
        this.folder = folder;
        this.contracts = new Shelf<>(folder.resolve("contracts"), Contract.class, RainError::notFound);
        this.users = users;
        this.hub = hub;
        this.key = key;
        this.wallet = new Wallet(anvil, key);
    }

    /** A user whose first name contains "legacy" gets version 1, and any other version 2. */
    synchronized List<Contract> of(String userId) {
        return users.isApproved(userId)
                ? List.of(contracts.find(userId).orElseGet(() -> deploy(users.get(userId))))
                : List.of();
    }

    /** It is pending for a second, and then stands until it is used or expires. The amount is in cents. */
    synchronized Record sign(Call call) {
        Contract contract = contracts.get(call.id());
        Payout payout = new Payout(
                new WalletAddress(call.param("adminAddress")),
                new WalletAddress(call.param("recipientAddress")),
                Usdc.ofCents(Long.parseLong(call.param("amount"))));
        if (!hub.at().usdc().value().equalsIgnoreCase(call.param("token"))
                || !call.param("chainId").equals(String.valueOf(contract.chainId()))) {
            throw new RainError(404, "Token not found");
        } else if (!payout.admin().equals(users.get(call.id()).walletAddress())) {
            throw new RainError(400, "adminAddress is not an admin of the collateral");
        } else if (payout.amount().exceeds(hub.usdcOf(contract.proxyAddress()))) {
            throw new RainError(422, "Insufficient collateral");
        }
        long nonce = Abi.word(
                        Anvil.latest(() ->
                                hub.rpc().call(payout.admin(), contract.proxyAddress(), Abi.call("adminNonce()"))),
                        0)
                .longValueExact();
        Instant now = Instant.now();
        Asked active = asked.merge(
                call.id(),
                new Asked(payout, nonce, Randoms.hex(32), now),
                (old, fresh) -> old.nonce() == nonce
                                && old.at().plus(SIGNATURE_LIFETIME).isAfter(now)
                        ? old
                        : fresh);
        if (!active.payout().equals(payout)) {
            throw new RainError(400, "An active signature already exists");
        }
        return now.isBefore(active.at().plus(TIME_TO_SIGN))
                ? new Pending("pending", TIME_TO_SIGN.toSeconds())
                : ready(contract, active);
    }

    /** Rain gives a salt in two ways, so each version of the contract shows one of them. */
    private Ready ready(Contract contract, Asked active) {
        Payout payout = active.payout();
        byte[] bytes = HexFormat.of().parseHex(active.salt());
        Instant expiresAt = active.at().plus(SIGNATURE_LIFETIME).truncatedTo(ChronoUnit.SECONDS);
        String domain = Hash.sha3(Abi.encode(
                hashed(DOMAIN),
                hashed("Rain Collateral"),
                hashed("1"),
                Abi.uint(contract.chainId()),
                Abi.address(contract.controllerAddress()),
                new Bytes32(bytes)));
        String message = Hash.sha3(Abi.encode(
                hashed(WITHDRAW),
                Abi.address(payout.admin()),
                Abi.address(contract.proxyAddress()),
                Abi.address(hub.at().usdc()),
                Abi.uint(payout.amount().units()),
                Abi.address(payout.recipient()),
                Abi.uint(active.nonce()),
                Abi.uint(expiresAt.getEpochSecond())));
        String signature = Wallet.signHash(
                key, Hash.sha3(Numeric.hexStringToByteArray("1901" + domain.substring(2) + message.substring(2))));
        Object salt = contract.contractVersion() == 1
                ? IntStream.range(0, 32)
                        .mapToObj(i -> Byte.toUnsignedInt(bytes[i]))
                        .toList()
                : Base64.getEncoder().encodeToString(bytes);
        return new Ready(
                "ready",
                expiresAt,
                List.of(
                        contract.proxyAddress(),
                        hub.at().usdc(),
                        payout.amount(),
                        payout.recipient(),
                        expiresAt.getEpochSecond(),
                        salt,
                        signature));
    }

    private Contract deploy(RainUsers.User user) {
        int version = user.firstName().toLowerCase(Locale.ROOT).contains("legacy") ? 1 : 2;
        String kind = version == 1 ? "RainController" : "RainCoordinator";
        WalletAddress controller = JsonFiles.readOrCreate(
                        folder.resolve(kind + ".json"),
                        Controller.class,
                        () -> new Controller(wallet.withGasMoney().create(Step.deploy(kind))))
                .address();
        WalletAddress proxy = wallet.create(
                Step.deploy("RainCollateral", Abi.address(user.walletAddress()), Abi.address(controller)));
        return contracts.put(user.id(), new Contract(Shelf.newId(), Anvil.CHAIN_ID, version, controller, proxy, proxy));
    }

    private static Bytes32 hashed(String text) {
        return new Bytes32(Hash.sha3(text.getBytes(UTF_8)));
    }
}
