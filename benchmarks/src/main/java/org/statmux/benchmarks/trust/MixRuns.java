package org.statmux.benchmarks.trust;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.statmux.runner.job.Request;
import org.statmux.runner.result.Result;

/** Runs jobs on one mix, and holds each result to the {@link Laws}. */
record MixRuns(MixScenario mix, Tally tally) {
    /** Far more processor seconds than {@code auto} allows itself. */
    private static final double OVERRUN = 90;

    /** The exact method is the reference if it forecasts no more seconds. */
    private static final double EXACT_PATIENCE = 0.5;

    /** Returns the answer to a request, if there is one. */
    Optional<Result> answer(String label, Request request) {
        return judged(label, () -> {
            List<Result> results = Runs.job(request, OVERRUN);
            if (results.isEmpty()) {
                fault(label, "it took over " + OVERRUN + " s");
            }
            return results.stream().findFirst();
        });
    }

    /**
     * Returns the exact answer if that is quick, and else a sample that shares no random numbers with {@code auto}'s.
     *
     * @param request the request for a method
     * @param draw tells apart the samples of one mix
     */
    Optional<Result> reference(Function<String, Request> request, int draw, double precision, double seconds) {
        return isExactlySolved(request.apply("fluid"))
                ? answer("the exact reference", request.apply("fluid"))
                : sample(request, draw, precision, seconds);
    }

    Optional<Result> sample(Function<String, Request> request, int draw, double precision, double seconds) {
        String method = "paths/simulation:seed=%s,clock=events,precision=%s,time-limit=%s"
                .formatted(10 * (mix.seed() + 1) + draw, Dice.rounded(precision), seconds);
        return answer(method, request.apply(method))
                .filter(result -> !Results.hasNote(result, "The runs were too short"));
    }

    void fault(String label, String what) {
        tally.fault(mix.seed(), label, what + " (" + mix.kind().label + ")");
    }

    private boolean isExactlySolved(Request request) {
        return mix.kind() == MixKind.FEW
                && judged("the exact reference", () -> Runs.solve(request, EXACT_PATIENCE, OVERRUN))
                        .filter(Results::isExact)
                        .isPresent();
    }

    private Optional<Result> judged(String label, Supplier<Optional<Result>> work) {
        try {
            Optional<Result> result = work.get();
            result.ifPresent(found -> Laws.brokenBy(found).forEach(law -> fault(label, law)));
            return result.filter(found -> found.answered().isPresent());
        } catch (RuntimeException failure) {
            fault(label, String.valueOf(failure.getMessage()));
            return Optional.empty();
        }
    }
}
