package org.statmux.asymptotic;

import java.util.Locale;
import java.util.regex.Pattern;
import org.statmux.api.input.InvalidInputException;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;

/**
 * How the decay rate is found: the solver's option {@code order}.
 *
 * @param terms J, where the series of eq. 13 is cut; infinite for the limit of many sources
 * @param usesChains whether a class that is a Markov chain takes its exact eigenvalue instead
 */
record Order(double terms, boolean usesChains) {
    static final Parameter<String> PARAMETER = Parameter.text(
                    "order",
                    "limit (many small sources), finite (the exact dominant eigenvalue), or 1, 2, 3, … terms of the limit's series")
            .orElse("limit")
            .orTry("finite");

    static final Order FINITE = new Order(Double.POSITIVE_INFINITY, true);

    private static final Order LIMIT = new Order(Double.POSITIVE_INFINITY, false);
    private static final Pattern WHOLE_NUMBER = Pattern.compile("0*[1-9][0-9]*");

    static Order of(Parameters options) {
        String text = options.get(PARAMETER);
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "limit" -> LIMIT;
            case "finite" -> FINITE;
            default -> {
                if (!WHOLE_NUMBER.matcher(text).matches()) {
                    throw new InvalidInputException(
                            PARAMETER.name(), "must be limit, finite or a whole number from 1, not '" + text + "'");
                }
                yield new Order(Double.parseDouble(text), false);
            }
        };
    }
}
