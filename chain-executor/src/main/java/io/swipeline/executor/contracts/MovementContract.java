package io.swipeline.executor.contracts;

import io.swipeline.platform.events.internal.MovementRequested;
import io.swipeline.platform.values.WalletAddress;
import java.util.List;
import java.util.Optional;
import org.web3j.protocol.core.methods.response.TransactionReceipt;

public interface MovementContract {

    /** The most movements that one transaction can carry. */
    int batchLimit();

    /** Whether the contract itself refuses a movement that has already happened. */
    boolean refusesRepeats();

    Call call(List<MovementRequested> batch);

    /** What a mined transaction did with each movement, in order. */
    List<Result> read(List<MovementRequested> batch, TransactionReceipt receipt);

    /** Finds the success that an {@link Result.AlreadyDone} pointed to. */
    Optional<Result.Done> find(MovementRequested movement, long blockNumber);

    record Call(WalletAddress to, String data, long gas) {}
}
