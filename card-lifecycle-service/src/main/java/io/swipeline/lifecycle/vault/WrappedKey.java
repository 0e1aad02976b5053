package io.swipeline.lifecycle.vault;

record WrappedKey(String owner, String masterKeyId, String wrapped) {}
