package io.swipeline.executor.contracts;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.swipeline.platform.chain.Abi;
import io.swipeline.platform.chain.Erc20;
import io.swipeline.platform.chain.Rpc;
import io.swipeline.platform.events.MovementFailure;
import io.swipeline.platform.events.internal.MovementRequested;
import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.web3j.abi.FunctionReturnDecoder;
import org.web3j.abi.datatypes.generated.Bytes32;
import org.web3j.abi.datatypes.generated.Uint256;
import org.web3j.crypto.Hash;
import org.web3j.protocol.core.methods.response.Log;
import org.web3j.protocol.core.methods.response.TransactionReceipt;
import org.web3j.utils.Numeric;

/** What our contracts have in common: a batch of movements with ids, and one outcome logged for each. */
abstract class BatchContract implements MovementContract {
    private static final String FAILED = Abi.topic("Failed(bytes32,bytes)");
    private static final String ALREADY_DONE = Abi.topic("AlreadyDone(bytes32,uint256)");

    /** The most that Base allows one transaction. */
    private static final long GAS_CAP = 16_777_216;

    private static final long GAS_PER_BATCH = 100_000;
    /** Spent around each call: on its calldata, its id and its log. */
    private static final long GAS_PER_ITEM = 45_000;

    private final Rpc rpc;
    private final WalletAddress address;
    private final WalletAddress usdc;
    private final WalletAddress payee;
    private final String doneTopic;
    private final long gasPerCall;

    /** {@code payee} is where each movement's USDC is first seen to arrive. */
    BatchContract(
            Rpc rpc,
            WalletAddress address,
            WalletAddress usdc,
            WalletAddress payee,
            String doneEvent,
            long gasPerCall) {
        this.rpc = rpc;
        this.address = address;
        this.usdc = usdc;
        this.payee = payee;
        this.doneTopic = Abi.topic(doneEvent);
        this.gasPerCall = gasPerCall;
    }

    abstract String encode(List<MovementRequested> batch, Uint256 gasEach);

    abstract Result.Done done(MovementRequested asked, Log event, Usdc transferred, TransactionReceipt receipt);

    static Bytes32 id(MovementRequested movement) {
        return new Bytes32(Hash.sha3(movement.movementId().value().getBytes(UTF_8)));
    }

    @Override
    public int batchLimit() {
        return (int) ((GAS_CAP - GAS_PER_BATCH) / gasPerMovement());
    }

    @Override
    public boolean refusesRepeats() {
        return true;
    }

    @Override
    public Call call(List<MovementRequested> batch) {
        return new Call(address, encode(batch, Abi.uint(gasPerCall)), GAS_PER_BATCH + batch.size() * gasPerMovement());
    }

    @Override
    public List<Result> read(List<MovementRequested> batch, TransactionReceipt receipt) {
        Map<String, MovementRequested> asked = new LinkedHashMap<>();
        batch.forEach(movement -> asked.put(topicOf(movement), movement));
        Map<String, Result> results = new HashMap<>();
        Usdc transferred = Usdc.ZERO;
        for (Log log : receipt.getLogs()) {
            transferred =
                    transferred.plus(Erc20.received(log, usdc, batch.get(0).receiverOr(payee)));
            if (address.value().equalsIgnoreCase(log.getAddress())) {
                // A movement's transfers are those between the outcome before it and its own.
                MovementRequested movement = asked.get(log.getTopics().get(1));
                if (movement != null) {
                    results.put(log.getTopics().get(1), outcome(movement, log, transferred, receipt));
                }
                transferred = Usdc.ZERO;
            }
        }
        // A transaction that reverted as a whole has no logs.
        return asked.keySet().stream()
                .map(id -> results.getOrDefault(id, new Result.Failed(MovementFailure.REVERTED)))
                .toList();
    }

    @Override
    public Optional<Result.Done> find(MovementRequested movement, long blockNumber) {
        return rpc.logs(address, blockNumber, blockNumber, doneTopic, topicOf(movement)).stream()
                .flatMap(log -> rpc.receipt(log.getTransactionHash()).stream())
                .flatMap(receipt -> read(List.of(movement), receipt).stream())
                .filter(Result.Done.class::isInstance)
                .map(Result.Done.class::cast)
                .findFirst();
    }

    private Result outcome(MovementRequested asked, Log log, Usdc transferred, TransactionReceipt receipt) {
        String event = log.getTopics().get(0);
        if (event.equals(FAILED)) {
            return Reverts.decode(Numeric.toHexString(FunctionReturnDecoder.decodeDynamicBytes(log.getData())));
        } else if (event.equals(ALREADY_DONE)) {
            return new Result.AlreadyDone(Abi.word(log.getData(), 0).longValueExact());
        }
        return done(asked, log, transferred, receipt);
    }

    private long gasPerMovement() {
        return gasPerCall + gasPerCall / 63 + GAS_PER_ITEM;
    }

    private static String topicOf(MovementRequested movement) {
        return Numeric.toHexString(id(movement).getValue());
    }
}
