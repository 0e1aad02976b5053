package io.swipeline.platform.store;

import io.swipeline.platform.messaging.Received;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Makes a message take effect once, by recording its id in the transaction of its effect. */
public final class Inbox {

    private Inbox() {}

    /** Records the batch, and returns the messages that this service has not had before. */
    public static List<Received> admit(Tx tx, List<Received> batch) {
        if (batch.isEmpty()) {
            return batch;
        }
        List<String> ids = batch.stream().map(Received::id).distinct().sorted().toList();
        Set<String> fresh = new HashSet<>(tx.column(
                String.class,
                "INSERT INTO inbox (id) SELECT unnest(?::text[]) ON CONFLICT DO NOTHING RETURNING id",
                ids));
        return batch.stream().filter(received -> fresh.remove(received.id())).toList();
    }
}
