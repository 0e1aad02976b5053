/** Money that a customer takes out of their deposit contract, with the issuer's signature. */
@NullMarked
package io.swipeline.lifecycle.withdrawals;

import org.jspecify.annotations.NullMarked;
