package org.statmux.benchmarks.trust;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.statmux.formats.input.Request;
import org.statmux.runner.result.Result;
import org.statmux.runner.scenario.Target;

/** Runs jobs on one mix, and holds each result to the {@link Laws}. */
record MixRuns(MixScenario mix, Tally tally) {
    /** Far more processor seconds than {@code auto} allows itself. */
    private static final double OVERRUN = 60;

    /** The exact method is the reference if it forecasts no more seconds. */
    private static final double EXACT_PATIENCE = 0.5;

    /** Returns the answer to a request, if there is one. */
    Optional<Result> answer(String label, Request request) {
        return judged(label, () -> Runs.job(request, OVERRUN).stream().findFirst());
    }

    /**
     * Returns the exact answer if that is quick, and else a sample that shares no random numbers with {@code auto}'s.
     *
     * @param value the value of what the mix's search seeks
     * @param targets if there are any, only they are judged
     * @param draw tells apart the samples of one mix
     */
    Optional<Result> reference(double value, List<Target> targets, int draw, double precision, double seconds) {
        Optional<Result> exact = mix.kind() == MixKind.FEW
                ? solve(value, "fluid", targets, EXACT_PATIENCE).filter(Results::isExact)
                : Optional.empty();
        return exact.or(() -> sample(value, targets, draw, precision, seconds));
    }

    Optional<Result> sample(double value, List<Target> targets, int draw, double precision, double seconds) {
        String method = "paths/simulation:seed=%s,clock=events,precision=%s,time-limit=%s"
                .formatted(10 * (mix.seed() + 1) + draw, Dice.rounded(precision), seconds);
        return solve(value, method, targets, Double.POSITIVE_INFINITY)
                .filter(result -> !Results.hasNote(result, "The runs were too short"));
    }

    void fault(String label, String what) {
        tally.fault(mix.seed(), label, what + " (" + mix.kind().label + ")");
    }

    private Optional<Result> solve(double value, String method, List<Target> targets, double patience) {
        return judged(
                "run --set '" + mix.setting(value) + "' --method " + method,
                () -> Runs.solve(mix.at(value, method), targets, patience, OVERRUN));
    }

    private Optional<Result> judged(String label, Supplier<Optional<Result>> work) {
        try {
            Optional<Result> result = work.get();
            result.map(Laws::brokenBy)
                    .orElse(List.of("it took over " + OVERRUN + " s"))
                    .forEach(law -> fault(label, law));
            return result.filter(found -> found.answered().isPresent());
        } catch (RuntimeException failure) {
            fault(label, String.valueOf(failure.getMessage()));
            return Optional.empty();
        }
    }
}
