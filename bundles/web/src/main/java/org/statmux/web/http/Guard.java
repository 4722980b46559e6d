package org.statmux.web.http;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.statmux.runner.words.Names;

/**
 * Keeps out requests that a page of another site makes a browser send, and API requests that lack the token.
 *
 * <p>Such a page shows itself by its Origin, or, if its own name was pointed at this machine, by the Host.
 */
public final class Guard {
    private static final Pattern HOST = Pattern.compile("(\\[[0-9a-f:.]+]|[a-z0-9._-]+)(:\\d{1,5})?");
    private static final Pattern BEARER = Pattern.compile("(?i)bearer +(\\S+) *");

    private final Set<String> names;
    private final Optional<String> token;

    /** Creates a guard that knows the server by these names, besides its own address and those of loopback. */
    public Guard(List<String> names, Optional<String> token) {
        this.names = Stream.concat(Stream.of("localhost", "127.0.0.1", "[::1]"), names.stream())
                .map(Guard::canonical)
                .collect(Collectors.toSet());
        this.token = token;
    }

    /** Returns the call, or throws its {@link Refusal}. */
    public Call admit(Call call) {
        String host = call.header("host").orElse("").toLowerCase(Locale.ROOT);
        if (!isOwn(host, call.localAddress())) {
            throw new Refusal(
                    Status.FOREIGN,
                    "this server does not go by the name " + Names.quote(host) + "; 'serve --allow-host' adds a name");
        }
        boolean isApi = call.path().startsWith("/api/");
        boolean isForeign = call.header("origin")
                        .filter(origin -> !origin.equalsIgnoreCase("http://" + host)
                                && !origin.equalsIgnoreCase("https://" + host))
                        .isPresent()
                || (isApi
                        && call.header("sec-fetch-site")
                                .filter(site -> site.endsWith("-site"))
                                .isPresent());
        if (isForeign) {
            throw new Refusal(Status.FOREIGN, "requests from the pages of other sites are refused");
        }
        if (isApi && token.filter(secret -> !carries(call, secret)).isPresent()) {
            throw new Refusal(
                    Status.NO_TOKEN, "this server needs its token, in the header 'Authorization: Bearer TOKEN'");
        }
        return call;
    }

    /** Any port will do, since a tunnel or a proxy may change it. */
    private boolean isOwn(String host, String localAddress) {
        Matcher parts = HOST.matcher(host);
        if (!parts.matches()) {
            return false;
        }
        String name = canonical(parts.group(1));
        return names.contains(name) || name.equals(canonical(localAddress));
    }

    /** Gives the spellings of an IPv6 address one form. In brackets, nothing is looked up. */
    private static String canonical(String name) {
        if (!name.contains(":")) {
            return name.toLowerCase(Locale.ROOT);
        }
        try {
            return InetAddress.getByName(name.startsWith("[") ? name : "[" + name + "]")
                    .getHostAddress();
        } catch (UnknownHostException notAnAddress) {
            return name;
        }
    }

    private static boolean carries(Call call, String secret) {
        Matcher bearer = BEARER.matcher(call.header("authorization").orElse(""));
        return bearer.matches()
                && MessageDigest.isEqual(
                        bearer.group(1).getBytes(StandardCharsets.UTF_8), secret.getBytes(StandardCharsets.UTF_8));
    }
}
