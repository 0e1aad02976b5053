package io.swipeline.lifecycle.documents;

import io.swipeline.lifecycle.businesses.DocumentType;
import io.swipeline.platform.values.BusinessId;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** {@code mediaType} is what its content turned out to be. */
public record BusinessDocument(
        String id,
        BusinessId businessId,
        DocumentType type,
        @Nullable String fileName,
        String mediaType,
        int bytes,
        String sha256,
        boolean fromRegister,
        Instant createdAt) {}
