package io.swipeline.lifecycle.webhooks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetAddress;
import java.net.URI;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** These are checks on numbers. Nothing is looked up, and no connection is made. */
class DestinationsTest {

    private static final Destinations PRODUCTION = new Destinations(false);
    private static final Destinations SANDBOX = new Destinations(true);
    private static final URI HTTPS = URI.create("https://receiver.example/hook");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.0.0.0",
                "10.1.2.3",
                "100.64.0.1",
                "169.254.169.254",
                "172.16.0.1",
                "172.31.255.255",
                "192.168.1.1",
                "198.18.0.1",
                "224.0.0.1",
                "255.255.255.255",
                "::",
                "fe80::1",
                "fd00:ec2::254",
                "ff02::1",
                "::ffff:10.0.0.1",
                "::10.0.0.1",
                "64:ff9b::a00:1",
                "2002:a00:1::",
                "2001::1"
            })
    void anAddressThatIsNotPublicIsRefusedEvenInTheSandbox(String address) throws Exception {
        assertThat(PRODUCTION.allows(HTTPS, InetAddress.getByName(address))).isFalse();
        assertThat(SANDBOX.allows(HTTPS, InetAddress.getByName(address))).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"127.0.0.1", "127.9.9.9", "::1", "::ffff:127.0.0.1"})
    void loopbackNeedsTheSetting(String address) throws Exception {
        assertThat(PRODUCTION.allows(HTTPS, InetAddress.getByName(address))).isFalse();
        assertThat(SANDBOX.allows(HTTPS, InetAddress.getByName(address))).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"9.255.255.255", "100.128.0.0", "172.32.0.0", "223.255.255.255", "2600::1"})
    void aPublicAddressIsAllowedOverHttpsAlone(String address) throws Exception {
        assertThat(PRODUCTION.allows(HTTPS, InetAddress.getByName(address))).isTrue();
        assertThat(SANDBOX.allows(URI.create("http://localhost/"), InetAddress.getByName(address)))
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "http://receiver.example/,https://",
        "ftp://receiver.example/,https://",
        "receiver.example,with a host",
        "https://me:pw@receiver.example/,password",
        "https://receiver.example:99999/,with a host",
        "https://receiver.example/a b,must be a URL",
        "https://localhost/,public",
        "https://[::1]/,public",
        "https://2130706433/,public",
        "https://10.0.0.1/,public"
    })
    void aUrlThatCanNeverWorkIsRefusedWithItsCause(String url, String cause) {
        assertThatThrownBy(() -> PRODUCTION.parse(url)).hasMessageContaining(cause);
    }

    @Test
    void paddingAndLetterCaseDoNotMatter() {
        assertThat(PRODUCTION.parse(" HTTPS://Receiver.Example/hook\n")).isEqualTo(HTTPS);
        assertThat(SANDBOX.parse("http://localhost:9000/é").getRawPath()).isEqualTo("/%C3%A9");
    }
}
