package io.swipeline.platform.api;

import io.swipeline.platform.values.Scope;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Opens a route to customers' tokens that have this scope. The route must then ask {@link Caller} whose things to show. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Scoped {

    Scope value();
}
