package io.swipeline.sandbox.cli;

import static java.util.Objects.requireNonNullElse;

import io.swipeline.platform.chain.Rpc;
import io.swipeline.platform.chain.RpcRefusal;
import io.swipeline.sandbox.chain.Sender;
import io.swipeline.sandbox.processes.SandboxException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.web3j.crypto.Credentials;
import picocli.CommandLine.Option;

/** How a command reaches a real chain, and with which key. Secrets come in files, to stay out of the process list. */
final class ChainFlags {

    @Option(names = "--rpc-file", required = true, paramLabel = "FILE", description = "Holds the JSON-RPC URL.")
    private Path rpcFile = Path.of("");

    @Option(
            names = "--chain-id",
            paramLabel = "N",
            description = "By default Base's, 8453. Any other chain is refused.")
    private long chainId = 8453;

    @Option(
            names = "--key-file",
            required = true,
            paramLabel = "FILE",
            description = "Holds the private key to send with.")
    private Path keyFile = Path.of("");

    /** Returns the command's exit status. */
    int connect(Consumer<Sender> use) throws IOException {
        String url = TextFiles.read(rpcFile).strip();
        String key = TextFiles.read(keyFile).strip().toLowerCase(Locale.ROOT);
        if (!url.matches("(?i)https?://[\\w.:@\\[\\]-]+(/[\\w./?=&%~+:-]*)?")) {
            throw new SandboxException(rpcFile + " must hold one http or https URL");
        }
        if (!key.matches("(0x)?[0-9a-f]{64}")) {
            throw new SandboxException(keyFile + " must hold a private key: 64 hexadecimal digits");
        }
        try {
            Rpc rpc = new Rpc(List.of(URI.create(url)), chainId, Duration.ofSeconds(20));
            BigInteger tip = BigInteger.valueOf(1_000_000);
            use.accept(new Sender(
                    rpc,
                    chainId,
                    Credentials.create(key),
                    rpc.baseFee().shiftLeft(2).add(tip),
                    tip));
            return 0;
        } catch (UncheckedIOException | RpcRefusal e) {
            throw new SandboxException(
                    String.valueOf(requireNonNullElse(e.getCause(), e).getMessage()));
        }
    }
}
