/** The API's reference: the OpenAPI document, and a page to browse it. Both are static files. */
@NullMarked
package io.swipeline.lifecycle.reference;

import org.jspecify.annotations.NullMarked;
