package io.swipeline.sandbox.infrastructure;

import io.swipeline.sandbox.processes.Server;
import io.swipeline.sandbox.processes.Supervisor;
import java.io.IOException;

/** How Kafka and PostgreSQL are run. Each must listen at the address that it is given, across restarts too. */
public interface Hosting {

    Hosting EMBEDDED = new Hosting() {};

    default Server start(Kafka kafka, Supervisor supervisor) {
        return supervisor.start(kafka.spec());
    }

    default Server start(Postgres postgres, Supervisor supervisor) throws IOException {
        return supervisor.start(postgres.prepare());
    }
}
