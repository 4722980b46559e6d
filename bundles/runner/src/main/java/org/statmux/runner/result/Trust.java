package org.statmux.runner.result;

import java.util.Optional;
import org.statmux.api.Bias;

/**
 * How far an answer can be relied on.
 *
 * @param isConfirmed whether it comes from an exact method, or from sampling the scenario's own sources
 * @param errorFactor if it is not confirmed, the factor by which a small probability may typically be off
 * @param bias if it is not confirmed, the side to which it is likely to err
 * @param obstacle why {@code auto} did not confirm it, worded to follow "as": "sampling would take longer than 10 s"
 */
public record Trust(boolean isConfirmed, double errorFactor, Bias bias, Optional<String> obstacle) {
    public static final Trust CONFIRMED = new Trust(true, 1, Bias.EITHER, Optional.empty());

    public static Trust unconfirmed(double errorFactor, Bias bias) {
        return new Trust(false, errorFactor, bias, Optional.empty());
    }

    public Trust because(String why) {
        return new Trust(isConfirmed, errorFactor, bias, Optional.of(why));
    }
}
