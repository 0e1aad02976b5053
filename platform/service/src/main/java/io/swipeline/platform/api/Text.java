package io.swipeline.platform.api;

import com.fasterxml.jackson.annotation.JacksonAnnotationsInside;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.util.StdConverter;
import jakarta.validation.Constraint;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.Payload;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.text.Normalizer;
import org.jspecify.annotations.Nullable;

/** One line that a person typed. It is read without its padding, and must then be printable and not empty. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.PARAMETER})
@Constraint(validatedBy = Text.Check.class)
@JacksonAnnotationsInside
@JsonDeserialize(converter = Text.Tidy.class)
public @interface Text {

    int max() default 200;

    String message() default "must be 1 to {max} printable characters";

    Class<?>[] groups() default {};

    Class<? extends Payload>[] payload() default {};

    final class Tidy extends StdConverter<String, String> {

        @Override
        public String convert(String text) {
            return Normalizer.normalize(text.strip(), Normalizer.Form.NFC);
        }
    }

    final class Check implements ConstraintValidator<Text, String> {

        private int max;

        @Override
        public void initialize(Text limits) {
            max = limits.max();
        }

        @Override
        public boolean isValid(@Nullable String text, ConstraintValidatorContext context) {
            return text == null
                    || (!text.isEmpty()
                            && text.length() <= max
                            && text.codePoints()
                                    .noneMatch(c ->
                                            Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE));
        }
    }
}
