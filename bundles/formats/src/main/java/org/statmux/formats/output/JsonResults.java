package org.statmux.formats.output;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Value;
import org.statmux.api.traffic.Emission;
import org.statmux.formats.output.summary.Sample;
import org.statmux.runner.result.Check;
import org.statmux.runner.result.Finding;
import org.statmux.runner.result.Heading;
import org.statmux.runner.result.Labels;
import org.statmux.runner.result.NoValue;
import org.statmux.runner.result.Result;
import org.statmux.runner.result.Trust;

/** Results in the JSON format, in the base units. */
final class JsonResults implements ResultWriter {
    private final JsonGenerator json;

    JsonResults(Heading heading, Writer out) {
        try {
            json = Json.start(out);
            json.writeStringField("name", heading.scenario().name());
            json.writeObjectFieldStart("units");
            json.writeStringField("work", heading.scenario().units().workName());
            json.writeStringField("time", "s");
            json.writeEndObject();
            json.writeArrayFieldStart("results");
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    @Override
    public void write(Result result) {
        try {
            json.writeStartObject();
            json.writeStringField("method", result.method().name());
            if (!result.method().options().isEmpty()) {
                json.writeStringField("options", result.method().options());
            }
            status(result.finding());
            json.writeObjectFieldStart("bundles");
            for (Map.Entry<String, String> bundle : result.bundles().entrySet()) {
                json.writeStringField(bundle.getKey(), bundle.getValue());
            }
            json.writeEndObject();
            if (!result.point().isEmpty()) {
                json.writeFieldName("point");
                Json.detail(json, new Detail.Group(new LinkedHashMap<>(result.point())));
            }
            Json.number(json, "seconds", result.seconds());
            Answer answer = result.answered()
                    .map(Finding.Answered::answer)
                    .orElse(Answer.builder(Quality.EXACT).build());
            values(result.values());
            parts("classes", result.classValues(), result.hopValues());
            parts("links", result.linkValues(), Map.of());
            checks(result.answered().map(Finding.Answered::checks).orElse(List.of()));
            json.writeFieldName("details");
            Json.detail(json, answer.details());
            Json.strings(json, "notes", answer.notes());
            List<String> warnings =
                    result.answered().map(Finding.Answered::warnings).orElse(List.of());
            if (!warnings.isEmpty()) {
                Json.strings(json, "warnings", warnings);
            }
            json.writeEndObject();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    @Override
    public void finish() {
        try {
            json.writeEndArray();
            Json.finish(json);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private void status(Finding finding) throws IOException {
        if (finding instanceof Finding.Unanswered unanswered) {
            json.writeStringField("status", unanswered.status());
            json.writeStringField("reason", unanswered.reason());
            json.writeBooleanField("confirmed", false);
        } else if (finding instanceof Finding.Answered answered) {
            json.writeStringField("status", "ok");
            json.writeStringField("quality", answered.answer().quality().word());
            trust(answered.trust());
            text("emit", answered.emission().map(Emission::word));
            if (!answered.checks().isEmpty() || answered.noValue().isPresent()) {
                json.writeBooleanField("met", answered.meetsAll());
            }
            text("no-value", answered.noValue().map(none -> word(none.cause())));
            text("reason", answered.noValue().map(NoValue::why));
        }
    }

    private void trust(Trust trust) throws IOException {
        json.writeBooleanField("confirmed", trust.isConfirmed());
        if (!trust.isConfirmed()) {
            Json.number(json, "error-factor", trust.errorFactor());
            json.writeStringField("error-side", word(trust.bias()));
            text("obstacle", trust.obstacle());
        }
    }

    /** Writes the classes or the links, each with its values and with those that it has at single links. */
    private void parts(String key, Map<String, List<Value>> byName, Map<String, List<Value>> atLinks)
            throws IOException {
        if (byName.isEmpty()) {
            return;
        }
        Json.objects(json, key, byName.entrySet(), own -> {
            json.writeStringField("name", own.getKey());
            values(own.getValue());
            parts(
                    "links",
                    Sample.group(
                            atLinks.getOrDefault(own.getKey(), List.of()),
                            value -> value.point().link().orElseThrow()),
                    Map.of());
        });
    }

    private void values(List<Value> values) throws IOException {
        Json.objects(json, "values", values, this::value);
    }

    private void value(Value value) throws IOException {
        json.writeStringField("metric", value.point().metric().name());
        coordinate("level", value.point().level());
        coordinate("time", value.point().time());
        coordinate("quantile", value.point().quantile());
        Json.number(json, "value", value.value());
        if (value.interval().isPresent()) {
            Value.Interval interval = value.interval().get();
            Json.number(json, "low", interval.low());
            Json.number(json, "high", interval.high());
            json.writeStringField("interval", Labels.kind(interval));
        }
        text("quality", value.quality().map(Quality::word));
        text("basis", value.isTail() ? Optional.of("tail") : Optional.empty());
    }

    private void checks(List<Check> checks) throws IOException {
        if (checks.isEmpty()) {
            return;
        }
        Json.objects(json, "targets", checks, check -> {
            json.writeStringField("target", check.target().text());
            Json.number(json, "limit", check.target().limit());
            Json.number(json, "value", check.tested());
            json.writeBooleanField("met", check.isMet());
            Json.number(json, "margin", check.margin());
            if (check.binds()) {
                json.writeBooleanField("binds", true);
            }
        });
    }

    private void coordinate(String key, OptionalDouble value) throws IOException {
        if (value.isPresent()) {
            Json.number(json, key, value.getAsDouble());
        }
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    private void text(String key, Optional<String> value) throws IOException {
        if (value.isPresent()) {
            json.writeStringField(key, value.get());
        }
    }
}
