/** Customers: a wallet, and the account that spends against its credit line. */
@NullMarked
package io.swipeline.lifecycle.customers;

import org.jspecify.annotations.NullMarked;
