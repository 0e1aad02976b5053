package io.swipeline.lifecycle.addresses;

import com.google.i18n.phonenumbers.NumberParseException;
import com.google.i18n.phonenumbers.PhoneNumberUtil;
import com.google.i18n.phonenumbers.Phonenumber;
import io.swipeline.platform.problems.Problem;
import java.util.EnumSet;
import java.util.Set;

public final class MobileNumbers {

    private static final Set<PhoneNumberUtil.PhoneNumberType> MOBILE =
            EnumSet.of(PhoneNumberUtil.PhoneNumberType.MOBILE, PhoneNumberUtil.PhoneNumberType.FIXED_LINE_OR_MOBILE);

    private MobileNumbers() {}

    /** Reads one as people type it. */
    public static String e164(String field, String typed) {
        PhoneNumberUtil numbers = PhoneNumberUtil.getInstance();
        Problem notMobile =
                Problem.invalidField(field, "must be a mobile number with its country code, such as +12025550123");
        try {
            Phonenumber.PhoneNumber number = numbers.parse(typed.replaceFirst("^00", "+"), null);
            if (number.hasExtension() || !MOBILE.contains(numbers.getNumberType(number))) {
                throw notMobile.exception();
            }
            return numbers.format(number, PhoneNumberUtil.PhoneNumberFormat.E164);
        } catch (NumberParseException e) {
            throw notMobile.exception();
        }
    }
}
