package io.swipeline.platform.problems;

import java.io.Serializable;

/** Something that a step waits for. {@code subjectId} is the business, the person or whatever else lacks it. */
public record Missing(String code, String subjectId, String detail) implements Serializable {}
