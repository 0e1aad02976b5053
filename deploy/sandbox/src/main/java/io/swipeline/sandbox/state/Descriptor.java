package io.swipeline.sandbox.state;

import io.swipeline.platform.values.WalletAddress;
import java.net.URI;
import java.util.List;
import java.util.Map;

/**
 * The contents of {@code sandbox.json}, which exists only while a sandbox is ready.
 *
 * @param management each service's health and metrics URLs, one per replica
 * @param pid the process that supervises the others
 */
public record Descriptor(
        URI baseUrl,
        String apiKey,
        String adminKey,
        URI rpcUrl,
        URI sprinterUrl,
        String kafka,
        WalletAddress usdc,
        WalletAddress creditHub,
        WalletAddress operator,
        WalletAddress settlementAddress,
        Map<String, Credentials.Issuer> issuers,
        String dataKey,
        Map<String, List<Long>> pids,
        Map<String, List<URI>> management,
        long pid,
        String dataDir) {

    public static final String FILE = "sandbox.json";
}
