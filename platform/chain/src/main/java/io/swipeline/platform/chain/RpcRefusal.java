package io.swipeline.platform.chain;

import org.jspecify.annotations.Nullable;

/** A node answered, and its answer was an error. */
public final class RpcRefusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String revertData;

    RpcRefusal(String message, @Nullable String data) {
        super(message);
        this.revertData = data == null ? "" : data.replace("\"", "");
    }

    /** Hexadecimal, and empty unless a call reverted. */
    public String revertData() {
        return revertData;
    }
}
