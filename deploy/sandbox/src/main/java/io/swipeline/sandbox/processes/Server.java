package io.swipeline.sandbox.processes;

/** Something that runs, and that a fault can be done to. */
public interface Server {

    void start();

    void awaitReady();

    void stop();

    /** Sends a signal, such as STOP or CONT. After a KILL, it comes back by itself. */
    void signal(String signal);
}
