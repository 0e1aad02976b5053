/** What an issuer's adapter implements, and the tools it has for reading that issuer's webhooks. */
@NullMarked
package io.swipeline.gateway.adapter;

import org.jspecify.annotations.NullMarked;
