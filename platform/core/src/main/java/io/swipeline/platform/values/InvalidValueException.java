package io.swipeline.platform.values;

/** Text that is not the value it was meant to be. The message completes a sentence that starts with a field's name. */
public final class InvalidValueException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    public InvalidValueException(String message) {
        super(message);
    }
}
