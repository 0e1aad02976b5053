package io.swipeline.platform.api;

import java.util.OptionalInt;

/** A bean that lets some routes take more than the usual body. {@code quarkus.http.limits.max-body-size} must allow it too. */
public interface LargeBodies {

    /** Empty for a path that is not its own. */
    OptionalInt maxBytes(String path);
}
