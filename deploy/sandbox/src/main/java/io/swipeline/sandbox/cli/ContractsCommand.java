package io.swipeline.sandbox.cli;

import io.swipeline.platform.chain.Abi;
import io.swipeline.platform.chain.RpcRefusal;
import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;
import io.swipeline.sandbox.chain.Deployment;
import io.swipeline.sandbox.chain.Sender;
import io.swipeline.sandbox.chain.Wallet.Step;
import io.swipeline.sandbox.processes.SandboxException;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.web3j.abi.datatypes.Bool;
import org.web3j.abi.datatypes.generated.Uint64;
import org.web3j.utils.Numeric;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "contracts", description = "Deploys and administers Swipeline's contracts on a real chain.")
final class ContractsCommand {

    private static final int MAX_REVOKE_DAYS = 365;

    @Command(
            name = "deploy",
            description = "Deploys CardOperator and ReturnDesk. The key becomes the operator's owner.")
    int deploy(
            @Mixin ChainFlags chain,
            @Option(names = "--hub", required = true, paramLabel = "ADDRESS", description = "Sprinter's credit hub.")
                    WalletAddress hub,
            @Option(names = "--usdc", required = true, paramLabel = "ADDRESS", description = "The token.")
                    WalletAddress usdc,
            @Option(
                            names = "--revoke-days",
                            defaultValue = "32",
                            paramLabel = "N",
                            description =
                                    "How long a borrower's revocation waits, so that holds can still be captured. By default, 32.")
                    int revokeDays)
            throws IOException {
        Flags.checkRange("--revoke-days", revokeDays, MAX_REVOKE_DAYS);
        return chain.connect(sender -> {
            check(sender, "--hub", hub, Abi.call("getUserData(address)", Abi.address(sender.address())));
            check(sender, "--usdc", usdc, Abi.call("decimals()"));
            Uint64 delay = new Uint64(Duration.ofDays(revokeDays).toSeconds());
            System.out.println("operator: "
                    + deploy(
                            sender,
                            Step.deploy(
                                    "CardOperator",
                                    Abi.address(hub),
                                    Abi.address(usdc),
                                    Abi.address(sender.address()),
                                    delay)));
            System.out.println(
                    "returnDesk: " + deploy(sender, Step.deploy("ReturnDesk", Abi.address(hub), Abi.address(usdc))));
        });
    }

    @Command(name = "set-callers", description = "Lets draw keys call the operator. Needs its owner's key.")
    int setCallers(
            @Mixin ChainFlags chain,
            @Option(names = "--operator", required = true, paramLabel = "ADDRESS", description = "The CardOperator.")
                    WalletAddress operator,
            @Option(names = "--remove", description = "Take the right away instead.") boolean remove,
            @Parameters(arity = "1..16", paramLabel = "CALLER", description = "The draw keys' addresses.")
                    List<WalletAddress> callers)
            throws IOException {
        return chain.connect(sender -> {
            WalletAddress owner = Abi.addressAt(check(sender, "--operator", operator, Abi.call("owner()")), 0);
            if (!owner.equals(sender.address())) {
                throw new SandboxException(
                        "The operator's owner is " + owner + ", and this key is " + sender.address());
            }
            for (WalletAddress caller : callers) {
                sender.run(Step.call(operator, "setCaller(address,bool)", Abi.address(caller), new Bool(!remove)));
                System.out.println(caller + (remove ? " can no longer draw" : " can draw"));
            }
        });
    }

    @Command(
            name = "approve-returns",
            description = "Lets ReturnDesk spend the treasury's USDC. Needs the treasury's key.")
    int approveReturns(
            @Mixin ChainFlags chain,
            @Option(names = "--return-desk", required = true, paramLabel = "ADDRESS", description = "The ReturnDesk.")
                    WalletAddress desk)
            throws IOException {
        return chain.connect(sender -> {
            WalletAddress usdc = Abi.addressAt(check(sender, "--return-desk", desk, Abi.call("USDC()")), 0);
            sender.run(Deployment.approve(usdc, desk, new Usdc(Long.MAX_VALUE)));
            System.out.println("treasuryAddress: \"" + sender.address() + "\"");
        });
    }

    /** Quoted, so that the line can go into a YAML file as it is. */
    private static String deploy(Sender sender, Step creation) {
        return "\"" + sender.create(creation) + "\"";
    }

    /** A transaction to a mistyped address would succeed and do nothing, so the contract is first asked something. */
    private static String check(Sender sender, String flag, WalletAddress contract, String call) {
        try {
            String answer = sender.rpc().call(sender.address(), contract, call);
            if (!Numeric.cleanHexPrefix(answer).isEmpty()) {
                return answer;
            }
        } catch (RpcRefusal e) {
            throw new SandboxException(flag + " is another kind of contract: " + e.getMessage());
        }
        throw new SandboxException(flag + " has no contract at " + contract);
    }
}
