package io.swipeline.sandbox.processes;

/** A failure whose message is all that the user needs to see. */
public final class SandboxException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public SandboxException(String message) {
        super(message);
    }
}
