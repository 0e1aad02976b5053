/** What happens to a card after it is made: activation, delivery, wallets, and changes at its issuer. */
@NullMarked
package io.swipeline.lifecycle.servicing;

import org.jspecify.annotations.NullMarked;
