package io.swipeline.lifecycle.sms;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.runtime.Startup;
import io.swipeline.platform.outside.Party;
import io.swipeline.platform.problems.Problem;
import jakarta.inject.Singleton;
import java.net.http.HttpRequest;
import java.util.Base64;

@Startup
@Singleton
class Twilio implements Sms {

    private final TwilioSettings settings;
    private final Party twilio;

    private record Failure(int code) {}

    Twilio(TwilioSettings settings) {
        if (settings.accountSid().isPresent()
                && (settings.authToken().isEmpty() || settings.from().isEmpty())) {
            throw new IllegalStateException("Set swipeline.twilio.auth-token and swipeline.twilio.from as well");
        }
        this.settings = settings;
        this.twilio = new Party("Twilio", settings.url(), settings.timeout());
    }

    @Override
    public void checkConfigured() {
        if (settings.accountSid().isEmpty()) {
            throw Problem.notConfigured("SMS", "swipeline.twilio.account-sid").exception();
        }
    }

    @Override
    public void send(String number, String text) {
        String account = settings.accountSid().orElseThrow().strip();
        String from = settings.from().orElseThrow().strip();
        String login = account + ":" + settings.authToken().orElseThrow().strip();
        String form = "To=%s&%s=%s&Body=%s"
                .formatted(
                        Party.escape(number),
                        from.matches("MG\\p{XDigit}{32}") ? "MessagingServiceSid" : "From",
                        Party.escape(from),
                        Party.escape(text));
        Party.Answer answer =
                twilio.send(twilio.request("/2010-04-01/Accounts/" + Party.escape(account) + "/Messages.json")
                        .header("Authorization", "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8)))
                        .header("Content-Type", "application/x-www-form-urlencoded")
                        .POST(HttpRequest.BodyPublishers.ofString(form))
                        .build());
        if (answer.isRefusal()) {
            throw Problem.of(
                            422,
                            "sms_refused",
                            "Twilio refused the message with its error "
                                    + twilio.read(answer, Failure.class).code())
                    .exception();
        }
    }
}
