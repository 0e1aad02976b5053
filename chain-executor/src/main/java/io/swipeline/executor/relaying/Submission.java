package io.swipeline.executor.relaying;

import io.swipeline.executor.contracts.MovementContract;
import io.swipeline.platform.events.internal.MovementRequested;
import io.swipeline.platform.values.Id;
import io.swipeline.platform.values.MovementKind;
import io.swipeline.platform.values.WalletAddress;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.web3j.protocol.core.methods.response.TransactionReceipt;

/**
 * One nonce of one key, with everything that we have signed for it.
 *
 * @param movements as they were when the call was made; none for a transaction that only fills a gap in the nonces
 * @param versions the first signed transaction and each replacement. Any one of them may be mined.
 * @param blockNumber when mined, its block; while pending, where we first saw the nonce used by none of our versions
 */
public record Submission(
        String id,
        WalletAddress signer,
        long nonce,
        MovementKind kind,
        MovementContract.Call call,
        List<MovementRequested> movements,
        List<Version> versions,
        Status status,
        @Nullable String txHash,
        @Nullable Long blockNumber,
        @Nullable String blockHash,
        Instant createdAt) {

    public enum Status {
        PENDING,
        MINED,
        /** Deep enough that it is no longer watched. */
        FINAL,
        /** Someone else's transaction took the nonce. */
        DISPLACED
    }

    public record Version(String hash, String signedBytes, Fees fees, Instant signedAt) {}

    static Submission of(
            WalletAddress signer,
            long nonce,
            MovementKind kind,
            MovementContract.Call call,
            List<MovementRequested> movements,
            Version first) {
        return new Submission(
                Id.next("ctx"),
                signer,
                nonce,
                kind,
                call,
                movements,
                List.of(first),
                Status.PENDING,
                null,
                null,
                null,
                first.signedAt());
    }

    public Version latest() {
        return versions.get(versions.size() - 1);
    }

    Submission replacedBy(Version next) {
        List<Version> all = Stream.concat(versions.stream(), Stream.of(next)).toList();
        return new Submission(
                id, signer, nonce, kind, call, movements, all, status, txHash, blockNumber, blockHash, createdAt);
    }

    Submission minedIn(TransactionReceipt receipt) {
        return with(
                Status.MINED,
                receipt.getTransactionHash(),
                receipt.getBlockNumber().longValueExact(),
                receipt.getBlockHash());
    }

    Submission pending(@Nullable Long nonceSeenUsedIn) {
        return with(Status.PENDING, null, nonceSeenUsedIn, null);
    }

    Submission closedAs(Status end) {
        return with(end, txHash, blockNumber, blockHash);
    }

    private Submission with(Status newStatus, @Nullable String hash, @Nullable Long number, @Nullable String block) {
        return new Submission(
                id, signer, nonce, kind, call, movements, versions, newStatus, hash, number, block, createdAt);
    }
}
