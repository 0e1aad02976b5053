package io.swipeline.systemtests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.platform.chain.Abi;
import io.swipeline.platform.chain.Rpc;
import io.swipeline.platform.values.OperatorKind;
import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;
import io.swipeline.sandbox.chain.Deployment;
import io.swipeline.sandbox.chain.Hub;
import io.swipeline.sandbox.chain.Wallet;
import io.swipeline.sandbox.infrastructure.Anvil;
import io.swipeline.sandbox.state.Credentials;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ContractsCommandIT {

    @TempDir
    Path folder;

    private Cli.Run contracts(String key, String... arguments) throws Exception {
        List<String> command = new ArrayList<>(List.of("contracts"));
        command.addAll(List.of(arguments));
        command.add("--rpc-file="
                + Files.writeString(folder.resolve("rpc"), World.PARTS.anvil().url() + "\r\n"));
        command.add("--key-file=" + Files.writeString(folder.resolve("key"), key + "\n", StandardCharsets.UTF_16));
        command.add("--chain-id=" + Anvil.CHAIN_ID);
        return Cli.swipeline(command.toArray(String[]::new));
    }

    @Test
    void whatItDeploysCanBeDrawnThrough() throws Exception {
        Operated theirs = new Operated(1);
        String key = Credentials.privateKey();
        WalletAddress owner =
                new Wallet(World.PARTS.anvil(), key).withGasMoney().address();
        JsonNode deployed =
                Chart.YAML.readTree(contracts(key, "deploy", "--hub=" + theirs.at.hub(), "--usdc=" + theirs.at.usdc())
                        .succeeded());
        WalletAddress operator = new WalletAddress(deployed.get("operator").asText());
        WalletAddress desk = new WalletAddress(deployed.get("returnDesk").asText());
        contracts(
                        key,
                        "set-callers",
                        "--operator=" + operator,
                        theirs.caller.address().value())
                .succeeded();
        contracts(key, "approve-returns", "--return-desk=" + desk).succeeded();

        Rpc rpc = World.PARTS.anvil().rpc();
        Hub hub = new Hub(
                rpc,
                new Deployment(
                        theirs.at.usdc(),
                        theirs.at.hub(),
                        operator,
                        OperatorKind.CARD,
                        desk,
                        theirs.at.settlement(),
                        owner));
        Wallet borrower = Operated.wallet();
        borrower.run(
                Stream.concat(hub.optIn().stream(), hub.mintAndLock(borrower.address(), Usdc.ofCents(10_000)).stream())
                        .toArray(Wallet.Step[]::new));
        theirs.caller.run(new Wallet.Step(
                operator.value(),
                theirs.batch(theirs.at.settlement(), Operated.GAS_EACH, Operated.draw(1, borrower, 900, Operated.NEVER))
                        .data()));
        assertThat(hub.usdcOf(theirs.at.settlement())).isEqualTo(Usdc.ofCents(900));
        assertThat(Abi.word(
                        rpc.call(
                                owner,
                                theirs.at.usdc(),
                                Abi.call("allowance(address,address)", Abi.address(owner), Abi.address(desk))),
                        0))
                .isPositive();

        assertThat(contracts(Credentials.privateKey(), "set-callers", "--operator=" + operator, owner.value())
                        .output())
                .contains("The operator's owner is " + owner);
        assertThat(contracts(key, "deploy", "--hub=" + owner, "--usdc=" + theirs.at.usdc())
                        .output())
                .contains("--hub has no contract");
    }
}
