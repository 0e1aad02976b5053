/** Stands in for AWS KMS. */
@NullMarked
package io.swipeline.sandbox.kms;

import org.jspecify.annotations.NullMarked;
