package org.statmux.runner.size;

import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.statmux.runner.result.Check;
import org.statmux.runner.result.Finding;
import org.statmux.runner.result.Labels;

/**
 * Explains the targets that are missed at the value which the others need.
 *
 * @param trials a method by which to tell how far back each of them would be met, if there is one
 */
record Conflicts(Unknown unknown, Optional<Trials> trials) {
    private static final double TOLERANCE = 1e-3;
    private static final double NOISY_TOLERANCE = 0.02;
    private static final MathContext ROUGH = new MathContext(3, RoundingMode.FLOOR);

    /** Returns the explanation, worded to follow a colon. */
    String explain(double found, Finding.Answered answered, List<Check> missed) {
        List<Check> helped = unknown.helpedChecks(answered);
        String needy = helped.stream()
                .filter(Check::binds)
                .findFirst()
                .or(() -> helped.stream().min(Comparator.comparingDouble(Check::margin)))
                .map(check -> check.target().text())
                .orElse("");
        String start = needy.isEmpty()
                ? "even at " + unknown.show(found) + ", "
                : needy + " needs at least " + unknown.show(found) + ", and with that ";
        return missed.stream()
                .map(check -> Labels.check(check, unknown.scenario().units()) + remedy(found, answered, check))
                .collect(Collectors.joining(", and ", start, ""));
    }

    private String remedy(double found, Finding.Answered answered, Check check) {
        Influence influence = unknown.influence();
        Optional<String> elsewhere = influence.elsewhere(check.target(), answered.answer());
        if (trials.isEmpty() || found == 0 || !influence.reaches(check.target()) || unknown.isCount()) {
            return elsewhere.map(cause -> " (" + cause + ")").orElse("");
        }
        OptionalDouble most = greatest(trials.get(), found, check);
        if (most.isPresent()) {
            return "; that allows at most about "
                    + Labels.number(
                            most.getAsDouble(),
                            unknown.goal().metric(),
                            unknown.scenario().units(),
                            ROUGH);
        }
        return "; no smaller " + unknown.goal().metric().name() + " is likely to meet that either"
                + elsewhere.map(cause -> " (" + cause + ")").orElse("");
    }

    /** Follows the method's curve back from the value found, shifted to pass through the check there. */
    private OptionalDouble greatest(Trials method, double found, Check check) {
        DoubleUnaryOperator excess = value -> method.excess(value, check.target());
        double shift = -Math.log(check.margin()) - excess.applyAsDouble(found);
        Span span = unknown.isWholeBuffer(method.at(found)) ? unknown.span().inWholeNumbers() : unknown.span();
        return new Boundary(
                        span.reversed(),
                        value -> excess.applyAsDouble(value) + (Double.isFinite(shift) ? shift : 0),
                        method.areNoisy() ? NOISY_TOLERANCE : TOLERANCE)
                .from(found, Sizing.FIRST_STRIDE)
                .meets();
    }
}
