package io.swipeline.platform.store;

import io.swipeline.platform.messaging.Envelope;
import io.swipeline.platform.messaging.Publisher;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.sql.DataSource;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.statement.StatementExceptions;
import org.jdbi.v3.core.statement.TemplateEngine;

@Singleton
public class Database {
    private final Jdbi jdbi;
    private final Publisher publisher;

    Database(DataSource dataSource, Publisher publisher) {
        this.jdbi = Jdbi.create(dataSource).setTemplateEngine(TemplateEngine.NOP);
        // A failed statement's arguments are users' data, and stay out of the log.
        jdbi.getConfig(StatementExceptions.class).setMessageRendering(StatementExceptions.MessageRendering.NONE);
        this.publisher = publisher;
    }

    /** Runs the work in one transaction, together with the outbox rows of whatever it publishes. */
    public <T> T call(Function<Tx, T> work) {
        List<Envelope> urgent = new ArrayList<>();
        T result = jdbi.inTransaction(handle -> {
            Tx tx = new Tx(handle);
            T value = work.apply(tx);
            urgent.addAll(tx.writeOutbox());
            return value;
        });
        urgent.forEach(envelope -> publisher.offer(envelope, null));
        return result;
    }

    public void run(Consumer<Tx> work) {
        call(tx -> {
            work.accept(tx);
            return true;
        });
    }

    /** Runs the work and rolls it back. */
    public void rehearse(Consumer<Tx> work) {
        jdbi.useTransaction(handle -> {
            Tx tx = new Tx(handle);
            tx.execute("SET LOCAL idle_in_transaction_session_timeout = 0");
            work.accept(tx);
            tx.writeOutbox();
            handle.rollback();
        });
    }

    /** Runs queries that must agree with each other against one snapshot. */
    public <T> T read(Function<Tx, T> work) {
        return call(tx -> {
            tx.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY");
            return work.apply(tx);
        });
    }
}
