package io.swipeline.lifecycle.documents;

import io.swipeline.platform.api.LargeBodies;
import jakarta.inject.Singleton;
import java.util.OptionalInt;

@Singleton
class Uploads implements LargeBodies {

    @Override
    public OptionalInt maxBytes(String path) {
        return path.matches("/v1/businesses/[^/]+/documents/?")
                ? OptionalInt.of(Sealed.MAX_BYTES)
                : OptionalInt.empty();
    }
}
