package io.swipeline.platform.chain;

import java.util.Optional;

/**
 * Hands out the blocks that have not been read yet. It goes back a depth after a reorg, and every so often in any
 * case, because a node that is behind answers with only the logs that it has.
 */
public final class Trail {
    private final Rpc rpc;
    private final int depth;
    private final int blocksAtATime;
    private long lastHead;
    private long wentBackAt;
    private Optional<String> lastHash = Optional.empty();

    public interface Reader {
        /** Where to go back to: a depth before the last block that is stored as read. */
        long firstUnsafe(long head);

        /** Both blocks are included. */
        void read(long from, long to);
    }

    public Trail(Rpc rpc, ChainSettings chain) {
        this.rpc = rpc;
        this.depth = chain.depth();
        this.blocksAtATime = chain.blocksAtATime();
    }

    /** Reads up to the newest block, and returns its number. */
    public synchronized long catchUp(Reader reader) {
        long head = rpc.blockNumber();
        Optional<String> headHash = rpc.blockHash(head);
        boolean goesOn =
                head < wentBackAt + depth / 2 && lastHash.isPresent() && lastHash.equals(rpc.blockHash(lastHead));
        for (long from = goesOn ? lastHead + 1 : reader.firstUnsafe(head); from <= head; from += blocksAtATime) {
            reader.read(from, Math.min(head, from + blocksAtATime - 1));
        }
        wentBackAt = goesOn ? wentBackAt : head;
        lastHead = head;
        lastHash = headHash;
        return head;
    }
}
