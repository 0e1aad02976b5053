package io.swipeline.lifecycle.secrets;

public enum Secret {
    NUMBER,
    CVC,
    PIN
}
