package org.statmux.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** A JSON value, or the absence of one. */
record Json(Object value) {
    static Json parse(String text) {
        return new Json(new Load(LoadSettings.builder().build()).loadFromString(text));
    }

    Json get(String key) {
        return new Json(((Map<?, ?>) value).get(key));
    }

    boolean has(String key) {
        return get(key).value() != null;
    }

    List<String> keys() {
        return ((Map<?, ?>) value).keySet().stream().map(String.class::cast).toList();
    }

    List<Json> items() {
        return ((List<?>) value).stream().map(Json::new).toList();
    }

    /** Returns the only item of a list. */
    Json single() {
        assertThat(items()).hasSize(1);
        return items().get(0);
    }

    String text() {
        return (String) value;
    }

    double number() {
        assertThat(value).isInstanceOf(Number.class);
        double number = ((Number) value).doubleValue();
        assertThat(number).isFinite();
        return number;
    }
}
