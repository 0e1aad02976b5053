package io.swipeline.platform.store;

import io.swipeline.platform.messaging.Received;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Makes a message take effect once, by recording its id in the transaction of its effect. */
public final class Inbox {

    private record Admitted(String id) {}

    private Inbox() {}

    /** Records the batch, and returns the messages that this service has not had before. */
    public static List<Received> admit(Tx tx, List<Received> batch) {
        return askToAdmit(tx, batch).get();
    }

    /** As {@link #admit}, but it shares a round trip with the statements that come before its result is wanted. */
    public static Supplier<List<Received>> askToAdmit(Tx tx, List<Received> batch) {
        if (batch.isEmpty()) {
            return () -> batch;
        }
        Supplier<List<Admitted>> admitted = tx.ask(
                Admitted.class,
                "INSERT INTO inbox (id) SELECT unnest(?::text[]) ON CONFLICT DO NOTHING RETURNING id",
                batch.stream().map(Received::id).distinct().sorted().toList());
        return () -> {
            Set<String> fresh =
                    admitted.get().stream().map(Admitted::id).collect(Collectors.toCollection(HashSet::new));
            return batch.stream()
                    .filter(received -> fresh.remove(received.id()))
                    .toList();
        };
    }
}
