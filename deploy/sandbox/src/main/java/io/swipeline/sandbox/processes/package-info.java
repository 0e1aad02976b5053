/** Child processes that are restarted when they die and never outlive the sandbox. */
@NullMarked
package io.swipeline.sandbox.processes;

import org.jspecify.annotations.NullMarked;
