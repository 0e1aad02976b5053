package io.swipeline.platform.values;

public enum CardType {
    VIRTUAL,
    PHYSICAL
}
