package io.swipeline.lifecycle.sms;

public interface Sms {

    /** Throws a 501 unless messages can be sent. */
    void checkConfigured();

    /** Returns once the provider has accepted it, and otherwise throws a problem. The number is in E.164. */
    void send(String number, String text);
}
