package io.swipeline.sandbox.simulation;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;
import io.swipeline.sandbox.chain.Deployment;
import io.swipeline.sandbox.chain.Hub;
import io.swipeline.sandbox.chain.Wallet;
import io.swipeline.sandbox.chain.Wallet.Step;
import io.swipeline.sandbox.changenow.ChangeNowStandIn;
import io.swipeline.sandbox.client.Http;
import io.swipeline.sandbox.infrastructure.Anvil;
import io.swipeline.sandbox.processes.SandboxException;
import io.swipeline.sandbox.state.Credentials;
import io.swipeline.sandbox.web.Routes;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.web3j.abi.datatypes.Address;
import org.web3j.abi.datatypes.Bool;
import org.web3j.abi.datatypes.DynamicArray;
import org.web3j.abi.datatypes.DynamicBytes;
import org.web3j.abi.datatypes.Type;
import org.web3j.abi.datatypes.generated.Bytes32;
import org.web3j.abi.datatypes.generated.Uint256;
import org.web3j.utils.Numeric;

/** Plays a customer's wallet, and whoever sends them a deposit. */
public record WalletRoutes(Anvil anvil, Hub hub, Wallet faucet, Http api, ChangeNowStandIn changeNow) {
    private static final int MAX_CALLS = 10;
    private static final String SEVEN = "address,address,uint256,address,uint256,bytes32,bytes";

    private record ToSign(
            @Nullable String walletKey,
            @Nullable String message,
            @Nullable JsonNode typedData) {}

    private record Signed(String signature) {}

    @JsonIgnoreProperties({"chainId", "value"})
    private record Call(
            @Nullable WalletAddress to, @Nullable String data) {}

    private record ToSend(
            @Nullable String walletKey, @Nullable List<@Nullable Call> calls) {}

    private record Sent(String txHash) {}

    private record MadeWallet(WalletAddress address, String walletKey) {}

    public void addTo(Router router) {
        Routes.serve(router.post("/wallets"), 201, context -> {
            String key = Credentials.privateKey();
            return new MadeWallet(new Wallet(anvil, key).withGasMoney().address(), key);
        });
        Routes.serve(router.post("/signatures"), 200, context -> sign(Routes.body(context, ToSign.class)));
        Routes.serve(router.post("/transactions"), 200, context -> send(Routes.body(context, ToSend.class)));
        Routes.serve(router.post("/deposits/:id/payment"), 200, context -> pay(read("deposits", context)));
        Routes.serve(
                router.post("/withdrawals/:id/execution"),
                200,
                context -> execute(
                        read("withdrawals", context),
                        key(Routes.body(context, ToSend.class).walletKey())));
    }

    /** Follows a ready withdrawal's instructions, as a wallet would. */
    public static Step withdrawAsset(JsonNode withdrawal, String key) {
        IntFunction<String> given =
                index -> withdrawal.get("parameters").get(index).asText();
        List<Type<?>> arguments = new ArrayList<>(List.of(
                new Address(given.apply(0)),
                new Address(given.apply(1)),
                new Uint256(new BigInteger(given.apply(2))),
                new Address(given.apply(3)),
                new Uint256(new BigInteger(given.apply(4))),
                new Bytes32(Numeric.hexStringToByteArray(given.apply(5))),
                new DynamicBytes(Numeric.hexStringToByteArray(given.apply(6)))));
        boolean signsToo = withdrawal.at("/execution/callPath").asText().equals("coordinator_v2");
        if (signsToo) {
            arguments.add(new DynamicArray<>(
                    Bytes32.class,
                    new Bytes32(Numeric.hexStringToByteArray(
                            withdrawal.at("/typedData/domain/salt").asText()))));
            arguments.add(new DynamicArray<>(
                    DynamicBytes.class,
                    new DynamicBytes(
                            Numeric.hexStringToByteArray(Wallet.signTypedData(key, withdrawal.get("typedData"))))));
            arguments.add(new Bool(true));
        }
        return Step.call(
                new WalletAddress(withdrawal.at("/execution/callTarget").asText()),
                "withdrawAsset(" + SEVEN + (signsToo ? ",bytes32[],bytes[],bool)" : ")"),
                arguments.toArray(Type<?>[]::new));
    }

    private static Signed sign(ToSign asked) {
        String key = key(asked.walletKey());
        return new Signed(
                asked.typedData() == null || asked.typedData().isNull()
                        ? Wallet.personalSign(key, Routes.required("message", asked.message()))
                        : Wallet.signTypedData(key, asked.typedData()));
    }

    private Sent send(ToSend asked) {
        List<@Nullable Call> calls = Routes.required("calls", asked.calls());
        if (calls.isEmpty() || calls.size() > MAX_CALLS) {
            throw Problem.invalidField("calls", "must have 1 to " + MAX_CALLS + " calls")
                    .exception();
        }
        return send(
                key(asked.walletKey()),
                calls.stream().map(call -> step(Routes.required("calls", call))).toArray(Step[]::new));
    }

    private Sent execute(JsonNode withdrawal, String key) {
        if (!withdrawal.hasNonNull("parameters")) {
            throw Problem.of(
                            409,
                            "invalid_status",
                            "The withdrawal is " + withdrawal.get("status").asText() + ", so it cannot be sent")
                    .exception();
        }
        return send(key, withdrawAsset(withdrawal, key));
    }

    private Sent send(String key, Step... steps) {
        try {
            return new Sent(new Wallet(anvil, key).withGasMoney().send(steps));
        } catch (SandboxException e) {
            throw Problem.of(422, "transaction_reverted", String.valueOf(e.getMessage()))
                    .exception();
        }
    }

    private JsonNode pay(JsonNode deposit) {
        BiFunction<WalletAddress, Usdc, String> mint =
                (to, amount) -> faucet.send(Deployment.mint(hub.at().usdc(), to, amount));
        if (deposit.hasNonNull("relay")) {
            changeNow.receive(deposit.at("/relay/id").asText(), mint);
        } else {
            var unused = mint.apply(
                    new WalletAddress(deposit.get("payinAddress").asText()),
                    new Usdc(new BigDecimal(deposit.get("amount").asText())
                            .movePointRight(Usdc.DECIMALS)
                            .longValueExact()));
        }
        return deposit;
    }

    private JsonNode read(String kind, RoutingContext context) {
        String id = context.pathParam("id");
        return Optional.of(id)
                .filter(given -> given.matches("\\w{1,70}"))
                .map(given -> api.get("/v1/" + kind + "/" + given))
                .filter(reply -> reply.status() == 200)
                .orElseThrow(Problem.notFound("id among the " + kind)::exception)
                .json();
    }

    private static Step step(Call call) {
        String data = Routes.required("calls.data", call.data());
        if (!data.matches("0x\\p{XDigit}*") || data.length() % 2 != 0) {
            throw Problem.invalidField("calls.data", "must be 0x and whole bytes in hexadecimal")
                    .exception();
        }
        return new Step(Routes.required("calls.to", call.to()).value(), data);
    }

    static String key(@Nullable String given) {
        String key = Routes.required("walletKey", given).strip().toLowerCase(Locale.ROOT);
        if (!key.matches("(0x)?(?!0{64})[0-9a-f]{64}")) {
            throw Problem.invalidField("walletKey", "must be a private key of 64 hexadecimal digits")
                    .exception();
        }
        return key;
    }
}
