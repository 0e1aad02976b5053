package io.swipeline.systemtests;

import io.swipeline.platform.chain.Abi;
import io.swipeline.platform.chain.Rpc;
import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.web3j.protocol.core.methods.response.Log;

/** An operator's history, worked out from its logs alone: who was listed when, and who was paid. */
record OperatorLog(List<String> ids, Map<WalletAddress, Usdc> paid, List<Log> paidWhileUnlisted) {

    static OperatorLog replay(Operated chain) {
        Rpc rpc = chain.hub.rpc();
        OperatorLog result = new OperatorLog(new ArrayList<>(), new HashMap<>(), new ArrayList<>());
        Map<String, Map<WalletAddress, Long>> listedUntil = new HashMap<>();
        for (Log log : rpc.logs(chain.at.operator(), 0, rpc.blockNumber())) {
            List<String> topics = log.getTopics();
            Map<WalletAddress, Long> listed = listedUntil.computeIfAbsent(topics.get(1), borrower -> new HashMap<>());
            if (is(log, "CreditReceiverAdded(address,address)")) {
                listed.put(Abi.addressAt(topics.get(2), 0), Long.MAX_VALUE);
            } else if (is(log, "CreditReceiverRemovalScheduled(address,address,uint64)")) {
                listed.put(
                        Abi.addressAt(topics.get(2), 0),
                        Abi.word(log.getData(), 0).longValue());
            } else if (is(log, "RevokeScheduled(address,uint64)")) {
                listed.replaceAll((receiver, until) ->
                        Math.min(until, Abi.word(log.getData(), 0).longValue()));
            } else if (is(log, "Drawn(bytes32,address,address,uint256)")) {
                WalletAddress receiver = Abi.addressAt(log.getData(), 0);
                result.ids.add(topics.get(1));
                result.paid.merge(receiver, Abi.usdc(log.getData(), 1), Usdc::plus);
                long time = Long.decode(World.PARTS
                        .anvil()
                        .control("eth_getBlockByHash", log.getBlockHash(), false)
                        .get("timestamp")
                        .asText());
                if (time > listedUntil.getOrDefault(topics.get(2), Map.of()).getOrDefault(receiver, 0L)) {
                    result.paidWhileUnlisted.add(log);
                }
            }
        }
        return result;
    }

    private static boolean is(Log log, String event) {
        return log.getTopics().get(0).equals(Abi.topic(event));
    }
}
