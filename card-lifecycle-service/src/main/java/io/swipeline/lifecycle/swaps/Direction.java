package io.swipeline.lifecycle.swaps;

/** Into the deposit contract or out of it, with what each calls the other asset and the amount. */
public enum Direction {
    IN("source", "amount"),
    OUT("destination", "amountCents");

    private final String assetField;
    private final String amountField;

    Direction(String assetField, String amountField) {
        this.assetField = assetField;
        this.amountField = amountField;
    }

    String assetField() {
        return assetField;
    }

    String amountField() {
        return amountField;
    }
}
