/** Movements that belong to no purchase: prefunds, and repayments from a customer's own wallet. */
@NullMarked
package io.swipeline.credit.linemovements;

import org.jspecify.annotations.NullMarked;
