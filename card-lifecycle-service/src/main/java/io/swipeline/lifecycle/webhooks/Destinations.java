package io.swipeline.lifecycle.webhooks;

import inet.ipaddr.IPAddress;
import inet.ipaddr.IPAddressNetwork;
import inet.ipaddr.IPAddressString;
import io.swipeline.platform.values.InvalidValueException;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Where a webhook may go. Without this, a URL could make us call anything inside our own network. */
record Destinations(boolean allowLoopback) {

    private static final int MAX_URL_LENGTH = 2_000;
    private static final int MAX_PORT = 65_535;
    private static final List<IPAddress> UNICAST = blocks("0.0.0.0/0 2000::/3");

    /** IANA's special-purpose ranges, with the IPv6 ones that can stand for any IPv4 address. */
    private static final List<IPAddress> NOT_PUBLIC = blocks("""
            0.0.0.0/8 10.0.0.0/8 100.64.0.0/10 127.0.0.0/8 169.254.0.0/16 172.16.0.0/12 192.0.0.0/24 192.0.2.0/24
            192.88.99.0/24 192.168.0.0/16 198.18.0.0/15 198.51.100.0/24 203.0.113.0/24 224.0.0.0/3
            2001::/23 2001:db8::/32 2002::/16 3fff::/20""");

    /** Checks all that can be without looking the host up. */
    URI parse(String text) {
        URI url = uri(text.strip());
        if (url.getHost() == null
                || url.getRawUserInfo() != null
                || url.getRawFragment() != null
                || url.getPort() > MAX_PORT
                || url.getPort() == 0) {
            throw new InvalidValueException("must be an https URL with a host, and no user name, password or fragment");
        }
        IPAddress literal = new IPAddressString(url.getHost().replaceAll("[\\[\\]]", "")).getAddress();
        Optional<InetAddress> known = url.getHost().equalsIgnoreCase("localhost")
                ? Optional.of(InetAddress.getLoopbackAddress())
                : Optional.ofNullable(literal).map(IPAddress::toInetAddress);
        if (!isHttps(url)
                && !("http".equalsIgnoreCase(url.getScheme())
                        && known.filter(this::isAllowedLoopback).isPresent())) {
            throw new InvalidValueException("must begin with https://");
        }
        if (known.filter(address -> !allows(url, address)).isPresent()) {
            throw new InvalidValueException("must be on a public address");
        }
        return url;
    }

    /** Whether the URL may be called at an address that its host resolved to. */
    boolean allows(URI url, InetAddress address) {
        IPAddress resolved = new IPAddressNetwork.IPAddressGenerator().from(address.getAddress());
        Predicate<IPAddress> holds = block -> block.contains(resolved);
        return isAllowedLoopback(address)
                || (isHttps(url)
                        && UNICAST.stream().anyMatch(holds)
                        && NOT_PUBLIC.stream().noneMatch(holds));
    }

    private boolean isAllowedLoopback(InetAddress address) {
        return allowLoopback && address.isLoopbackAddress();
    }

    private static boolean isHttps(URI url) {
        return "https".equalsIgnoreCase(url.getScheme());
    }

    private static URI uri(String text) {
        if (text.length() > MAX_URL_LENGTH) {
            throw new InvalidValueException("must be at most " + MAX_URL_LENGTH + " characters");
        }
        try {
            return new URI(new URI(text).toASCIIString());
        } catch (URISyntaxException e) {
            throw new InvalidValueException("must be a URL: " + e.getReason().toLowerCase(Locale.ROOT));
        }
    }

    private static List<IPAddress> blocks(String text) {
        return Pattern.compile("\\s")
                .splitAsStream(text)
                .map(block -> new IPAddressString(block).getAddress())
                .toList();
    }
}
