package org.statmux.web.http;

import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.statmux.runner.words.Names;

/**
 * An HTTP request.
 *
 * @param method GET, POST or another
 * @param path the decoded path
 * @param query the query as it was sent; may be empty
 * @param headers the headers, by their names in lower case
 * @param localAddress the server's IP address that the request came to
 * @param body the unread body
 * @param hasHungUp tells whether the client has gone; to be asked only once the body has been read
 */
public record Call(
        String method,
        String path,
        String query,
        Map<String, String> headers,
        String localAddress,
        InputStream body,
        BooleanSupplier hasHungUp) {
    public Optional<String> header(String name) {
        return Optional.ofNullable(headers.get(name));
    }

    /** Returns the values of each parameter in the query, and refuses a name that is not among those known. */
    public Map<String, List<String>> parameters(List<String> known) {
        Map<String, List<String>> parameters = new HashMap<>();
        Arrays.stream(query.split("&", -1)).filter(pair -> !pair.isEmpty()).forEach(pair -> {
            String[] nameAndValue = pair.split("=", 2);
            String name = decode(nameAndValue[0]);
            if (!known.contains(name)) {
                throw new Refusal(Status.BAD_INPUT, Names.unknown("parameter", name, known));
            }
            parameters
                    .computeIfAbsent(name, unused -> new ArrayList<>())
                    .add(nameAndValue.length > 1 ? decode(nameAndValue[1]) : "");
        });
        return parameters;
    }

    /** Returns the body, and refuses one of more than so many bytes without reading it all. */
    public byte[] read(int mostBytes) {
        try {
            byte[] bytes = body.readNBytes(mostBytes + 1);
            if (bytes.length > mostBytes) {
                throw new Refusal(
                        Status.TOO_LARGE,
                        "the scenario is larger than the limit of " + mostBytes
                                + " bytes, which 'serve --max-size' sets");
            }
            return bytes;
        } catch (IOException failure) {
            throw new Refusal(Status.BAD_INPUT, "the body of the request did not arrive whole");
        }
    }

    private static String decode(String text) {
        try {
            return URLDecoder.decode(text, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException malformed) {
            throw new Refusal(Status.BAD_INPUT, "the query has a stray %; write it as %25");
        }
    }
}
