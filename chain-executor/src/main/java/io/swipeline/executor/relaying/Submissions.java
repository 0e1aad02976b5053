package io.swipeline.executor.relaying;

import static java.util.Objects.requireNonNullElse;

import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.MovementKind;
import io.swipeline.platform.values.WalletAddress;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads and writes submissions. */
final class Submissions {

    /** What the follower needs of a submission until something happens to it. */
    record Open(
            String id,
            WalletAddress signer,
            long nonce,
            Submission.Status status,
            @Nullable Long blockNumber,
            @Nullable String blockHash) {}

    record Load(WalletAddress signer, int inFlight, long nextNonce) {}

    record Sender(WalletAddress signer, MovementKind kind) {}

    private Submissions() {}

    static List<Sender> otherSigners(Tx tx, List<WalletAddress> known) {
        return tx.list(
                Sender.class,
                "SELECT DISTINCT ON (signer) signer, kind FROM submissions WHERE status IN ('pending', 'mined') AND signer <> ALL (?)",
                known);
    }

    static List<Open> open(Tx tx, List<WalletAddress> signers) {
        return tx.list(Open.class, """
                SELECT id, signer, nonce, status, block_number, block_hash FROM submissions
                WHERE status IN ('pending', 'mined') AND signer = ANY (?) ORDER BY nonce""", signers);
    }

    static List<Load> loads(Tx tx, List<WalletAddress> signers) {
        return tx.list(Load.class, """
                SELECT key AS signer,
                    (SELECT count(*) FROM submissions WHERE signer = key AND status = 'pending') AS in_flight,
                    (SELECT coalesce(max(nonce) + 1, 0) FROM submissions WHERE signer = key AND status <> 'displaced') AS next_nonce
                FROM unnest(?::text[]) AS keys (key)""", signers);
    }

    static Submission get(Tx tx, String id) {
        return tx.find(Submission.class, "SELECT * FROM submissions WHERE id = ?", id)
                .orElseThrow();
    }

    static Optional<Submission> atNonce(Tx tx, WalletAddress signer, long nonce) {
        return tx.find(
                Submission.class,
                "SELECT * FROM submissions WHERE signer = ? AND nonce = ? AND status <> 'displaced'",
                signer,
                nonce);
    }

    /** Fails if the nonce is taken, which is what keeps two replicas that overlap on a key from sharing one. */
    static void add(Tx tx, Submission submission) {
        tx.insert("submissions", List.of(submission));
    }

    /** Fails if another replica has changed the submission since {@code before} was read. */
    static void replace(Tx tx, Submission before, Submission after) {
        int updated = tx.execute(
                """
                UPDATE submissions SET status = ?, tx_hash = nullif(?, ''), block_number = nullif(?, -1), block_hash = nullif(?, '')
                WHERE id = ? AND status = ? AND coalesce(block_hash, '') = ? AND jsonb_array_length(versions) = ?""",
                after.status(),
                requireNonNullElse(after.txHash(), ""),
                requireNonNullElse(after.blockNumber(), -1L),
                requireNonNullElse(after.blockHash(), ""),
                before.id(),
                before.status(),
                requireNonNullElse(before.blockHash(), ""),
                before.versions().size());
        if (updated == 0) {
            throw new IllegalStateException("Another replica has changed " + before.id());
        }
        if (after.versions().size() != before.versions().size()) {
            tx.save("submissions", "id", List.of(after));
        }
    }

    /** Makes final those that leave no movement waiting, and returns their ids. */
    static List<String> closeSettled(Tx tx, List<String> ids) {
        return tx.column(String.class, """
            UPDATE submissions SET status = 'final' WHERE id = ANY (?) AND status = 'mined'
            AND NOT EXISTS (SELECT FROM movements WHERE submission_id = submissions.id AND status = 'sent')
            RETURNING id""", ids);
    }
}
