package io.swipeline.lifecycle.confirmations;

/** A restricted key is one that its device signs with only after a fingerprint, a face or a passcode. */
public enum KeyPurpose {
    UNRESTRICTED,
    RESTRICTED
}
