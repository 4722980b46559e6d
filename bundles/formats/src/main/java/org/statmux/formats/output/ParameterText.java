package org.statmux.formats.output;

import java.util.Optional;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.input.Parameter;
import org.statmux.runner.words.Numbers;

/** A declared parameter in words. */
final class ParameterText {
    private ParameterText() {}

    /** Returns what the parameter takes, such as "list of rates". */
    static String takes(Parameter<?> parameter) {
        if (!parameter.choices().isEmpty()) {
            return String.join(" | ", parameter.choices());
        }
        String single = switch (parameter.kind()) {
            case NUMBER -> "number";
            case WHOLE_NUMBER -> "whole number";
            case TIME -> "time";
            case WORK -> "work";
            case RATE -> "rate";
            case FREQUENCY -> "per second";
            case PERIOD -> "time or distribution";
            case BATCH -> "work or distribution";
            case TEXT, TIME_UNIT, SIZE_UNIT -> "text";
            case FILE -> "file";
        };
        return switch (parameter.depth()) {
            case 0 -> single;
            case 1 -> "list: " + single;
            case 2 -> "matrix: " + single;
            default -> "matrices: " + single;
        };
    }

    /** Returns the default as a user would type it. */
    static Optional<String> fallback(Parameter<?> parameter) {
        return parameter.defaultValue().map(value -> {
            if (value instanceof Double number) {
                return Numbers.full(number) + (parameter.kind() == Parameter.Kind.TIME ? " s" : "");
            }
            return value instanceof Deterministic fixed ? Numbers.full(fixed.mean()) : value.toString();
        });
    }

    static String status(Parameter<?> parameter) {
        return fallback(parameter)
                .map(value -> "default " + value)
                .orElse(parameter.isRequired() ? "required" : "optional");
    }
}
