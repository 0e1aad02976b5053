package io.swipeline.ledger.bankfiles;

import io.swipeline.platform.api.LargeBodies;
import jakarta.inject.Singleton;
import java.util.OptionalInt;

@Singleton
class Uploads implements LargeBodies {
    private static final int MEGABYTE = 1024 * 1024;

    @Override
    public OptionalInt maxBytes(String path) {
        if (path.matches("/v1/bank-files/?")) {
            return OptionalInt.of(5 * MEGABYTE);
        }
        return path.matches("/v1/accounts/[^/]+/batches(/csv)?/?") ? OptionalInt.of(2 * MEGABYTE) : OptionalInt.empty();
    }
}
