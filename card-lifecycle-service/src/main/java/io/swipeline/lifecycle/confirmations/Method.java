package io.swipeline.lifecycle.confirmations;

public enum Method {
    WALLET,
    SMS,
    DEVICE
}
