package io.swipeline.lifecycle.confirmations;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.swipeline.lifecycle.customers.Customer;
import io.swipeline.platform.store.Tx;
import jakarta.inject.Singleton;
import java.security.MessageDigest;

@Singleton
class SmsProver implements Prover {

    @Override
    public Method method() {
        return Method.SMS;
    }

    @Override
    public String source(Tx tx, Customer customer, Means means) {
        return customer.verifiedNumber();
    }

    @Override
    public boolean accepts(String number, String code, String typed) {
        return MessageDigest.isEqual(
                code.getBytes(UTF_8), typed.replaceAll("[\\s-]", "").getBytes(UTF_8));
    }
}
