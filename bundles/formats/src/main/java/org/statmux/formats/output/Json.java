package org.statmux.formats.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.statmux.api.queue.Detail;
import org.statmux.runner.words.Numbers;

/** The pieces of JSON that every command writes alike. */
public final class Json {
    /** The version of the result format. */
    public static final int FORMAT = 1;

    private static final JsonFactory FACTORY =
            JsonFactory.builder().disable(StreamWriteFeature.AUTO_CLOSE_TARGET).build();

    /** Writes the fields of an item's object. */
    public interface Fields<T> {
        void write(T item) throws IOException;
    }

    private Json() {}

    /** Starts a document: its top object, with the format's version. */
    public static JsonGenerator start(Writer out) throws IOException {
        Separators separators = Separators.createDefaultInstance()
                .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                .withObjectEmptySeparator("")
                .withArrayEmptySeparator("");
        DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
        JsonGenerator json = FACTORY.createGenerator(out)
                .setPrettyPrinter(new DefaultPrettyPrinter(separators)
                        .withObjectIndenter(indenter)
                        .withArrayIndenter(indenter));
        json.writeStartObject();
        json.writeNumberField("format", FORMAT);
        return json;
    }

    /** Ends a document and flushes it. */
    public static void finish(JsonGenerator json) throws IOException {
        json.writeEndObject();
        json.writeRaw('\n');
        json.close();
    }

    /** Writes a field with every digit; what JSON cannot hold becomes null. */
    public static void number(JsonGenerator json, String key, double value) throws IOException {
        json.writeFieldName(key);
        number(json, value);
    }

    /** Writes a list with an object for each item. */
    public static <T> void objects(JsonGenerator json, String key, Iterable<T> items, Fields<T> fields)
            throws IOException {
        json.writeArrayFieldStart(key);
        for (T item : items) {
            json.writeStartObject();
            fields.write(item);
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    public static void strings(JsonGenerator json, String key, List<String> strings) throws IOException {
        json.writeFieldName(key);
        json.writeArray(strings.toArray(String[]::new), 0, strings.size());
    }

    public static void detail(JsonGenerator json, Detail detail) throws IOException {
        if (detail instanceof Detail.Quantity quantity) {
            number(json, quantity.value());
        } else if (detail instanceof Detail.Text text) {
            json.writeString(text.text());
        } else if (detail instanceof Detail.Sequence sequence) {
            json.writeStartArray();
            for (Detail item : sequence.items()) {
                detail(json, item);
            }
            json.writeEndArray();
        } else if (detail instanceof Detail.Group group) {
            json.writeStartObject();
            for (Map.Entry<String, Detail> entry : group.entries().entrySet()) {
                json.writeFieldName(entry.getKey());
                detail(json, entry.getValue());
            }
            json.writeEndObject();
        }
    }

    private static void number(JsonGenerator json, double value) throws IOException {
        if (Double.isFinite(value)) {
            json.writeNumber(Numbers.full(value));
        } else {
            json.writeNull();
        }
    }
}
