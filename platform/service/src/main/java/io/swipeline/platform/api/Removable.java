package io.swipeline.platform.api;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reads a field of a PATCH so that an explicit null, which removes, can be told from the field being left out. */
public abstract class Removable<T> extends JsonDeserializer<T> {

    private final Class<T> type;
    private final T none;

    /** {@code none} is what a null is read as. */
    protected Removable(Class<T> type, T none) {
        this.type = type;
        this.none = none;
    }

    @Override
    public T deserialize(JsonParser parser, DeserializationContext context) throws IOException {
        return context.readValue(parser, type);
    }

    @Override
    public T getNullValue(DeserializationContext context) {
        return none;
    }

    @Override
    public @Nullable Object getAbsentValue(DeserializationContext context) {
        return null;
    }
}
