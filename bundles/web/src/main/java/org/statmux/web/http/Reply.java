package org.statmux.web.http;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import org.statmux.formats.output.Json;

/**
 * An HTTP response.
 *
 * @param status its status
 * @param type the media type of the text
 * @param text its body
 * @param headers any headers of its own
 */
public record Reply(Status status, String type, String text, Map<String, String> headers) {
    public static final String JSON = "application/json";

    /** Writes the fields of a JSON document. */
    public interface Fields {
        void write(JsonGenerator json) throws IOException;
    }

    public static Reply of(String type, String text) {
        return new Reply(Status.OK, type, text, Map.of());
    }

    public static Reply json(Fields fields) {
        StringWriter text = new StringWriter();
        try {
            JsonGenerator json = Json.start(text);
            fields.write(json);
            Json.finish(json);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return of(JSON, text.toString());
    }

    /** Returns an error, with any more fields that locate it. */
    public static Reply error(Status status, String message, Fields more) {
        return json(json -> {
                    json.writeObjectFieldStart("error");
                    json.writeStringField("message", message);
                    more.write(json);
                    json.writeEndObject();
                })
                .withStatus(status);
    }

    public static Reply error(Status status, String message) {
        return error(status, message, json -> {});
    }

    public Reply withStatus(Status other) {
        return new Reply(other, type, text, headers);
    }

    public Reply withHeader(String name, String value) {
        Map<String, String> all = new HashMap<>(headers);
        all.put(name, value);
        return new Reply(status, type, text, all);
    }
}
