package io.swipeline.sandbox.bench;

import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.WalletAddress;

record Card(String issuerCardId, WalletAddress wallet, AccountId account) {}
