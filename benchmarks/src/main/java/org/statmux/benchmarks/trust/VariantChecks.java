package org.statmux.benchmarks.trust;

import java.util.List;
import java.util.stream.Stream;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Value;
import org.statmux.runner.result.Result;
import org.statmux.runner.scenario.Scenario;

/** Changes a scenario in ways whose effect is known, and compares a method's two answers. */
final class VariantChecks {
    private static final List<Wording> OTHER_WORDINGS = Stream.of(Wording.values())
            .filter(wording -> wording != Wording.PLAIN)
            .toList();

    private static final double LATE = 1e13;

    private VariantChecks() {}

    /** Other words for one system change nothing. */
    static void reword(Examiner examiner, String method, Result plain) {
        Wording wording = examiner.subject.inTurn(OTHER_WORDINGS);
        if (mayDiffer(examiner.text, method, wording) || Results.hasNote(plain, "The load is so close to 1")) {
            return;
        }
        String label = method + ", " + wording;
        examiner.variant(label, Runs.request(examiner.subject.text(wording), method))
                .ifPresent(twin -> {
                    if (twin.answered().isPresent()) {
                        examiner.count("comparisons of two wordings");
                        Agreement.differences(plain, twin, wording, point -> true)
                                .values()
                                .forEach(difference -> examiner.fault(label, difference));
                    }
                    if (wording.keepsModels() && Results.isExact(plain) && !Results.isExact(twin)) {
                        examiner.fault(label, "it is no longer exact: " + twin.finding());
                    }
                });
    }

    /**
     * The aggregation follows the order of the sources, a slot holds one batch of each Poisson class, and in bytes a
     * batch is not made of whole cells.
     */
    private static boolean mayDiffer(String text, String method, Wording wording) {
        boolean hasBatches = Stream.of("batch", "bmap", "model: trace").anyMatch(text::contains);
        return wording == Wording.SPLIT
                ? method.equals("mrp-aggregate") || (method.startsWith("dbmap") && hasBatches)
                : wording == Wording.BYTES && hasBatches && !method.equals("simulation");
    }

    /** A larger buffer has no shorter queue and no more loss. */
    static void enlargeBuffer(Examiner examiner, String method, Result result) {
        double buffer = result.scenario().link().buffer();
        if (Double.isInfinite(buffer) || !Results.isExact(result)) {
            return;
        }
        String larger = "link.buffer=" + examiner.subject.inTurn(List.of("infinite", Wording.number(2 * buffer + 1)));
        examiner.answer(method + ", " + larger, examiner.request(method, larger))
                .ifPresent(roomy -> Agreement.pair(result, roomy, Wording.PLAIN, (value, twin) -> {
                    Metric metric = value.point().metric();
                    boolean grows = metric.equals(Metric.OVERFLOW) || metric.equals(Metric.MEAN_QUEUE);
                    boolean falls =
                            metric.equals(Metric.LOSS) && value.point().time().isEmpty();
                    if ((grows && Range.of(value).isAbove(Range.of(twin)))
                            || (falls && Range.of(twin).isAbove(Range.of(value)))) {
                        examiner.fault(
                                method,
                                "%s goes from %s to %s with %s"
                                        .formatted(Agreement.name(value.point()), value.value(), twin.value(), larger));
                    }
                }));
    }

    /** In the long run, the queue forgets how it started. */
    static void askLate(Examiner examiner, Result steady) {
        Scenario scenario = steady.scenario();
        double buffer = scenario.link().buffer();
        boolean forgets = Math.abs(scenario.load() - 1) > 0.05 && (buffer < 1000 || Double.isInfinite(buffer));
        if (!forgets || scenario.asked().isTransient()) {
            return;
        }
        String label = "fluid, late";
        examiner.variant(label, examiner.request("fluid", "times=[" + LATE + "]"))
                .flatMap(Result::answered)
                .ifPresent(late -> {
                    examiner.count("comparisons of a late time with the steady state");
                    for (Value value : steady.values()) {
                        Range then = Range.of(late.answer(), value.point().atTime(LATE));
                        if (then.misses(Range.of(value))) {
                            examiner.fault(
                                    label, Agreement.name(value.point()) + " is " + then + " against " + value.value());
                        }
                    }
                });
    }
}
