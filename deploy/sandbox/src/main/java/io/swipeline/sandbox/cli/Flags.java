package io.swipeline.sandbox.cli;

import io.swipeline.sandbox.processes.SandboxException;

final class Flags {

    private Flags() {}

    static void checkRange(String flag, int value, int max) {
        if (value < 1 || value > max) {
            throw new SandboxException(flag + " must be from 1 to " + max);
        }
    }
}
