package org.statmux.benchmarks.trust;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Value;
import org.statmux.runner.result.Result;

/** The quick part of {@code benchmarks/trust}, and proof that its checks can fail. */
class AuditTest {
    private static final int SCENARIOS = 25;

    private static final String QUEUE = """
            link: {load: 0.8, buffer: 10}
            sources: [{model: on-off, count: 3, peak: 1, on-period: 4, off-period: 8}]
            metrics: [overflow, loss, mean-queue, mean-waiting, mean-delay]
            levels: [0, 5, 10]
            """;

    private static final String CLASSES = """
            link: {load: 0.8, buffer: 10}
            sources:
              - {name: a, model: on-off, count: 3, peak: 1, on-period: 4, off-period: 8}
              - {name: b, model: on-off, count: 2, peak: 3, on-period: 2, off-period: 9}
            metrics: [loss, mean-delay]
            per-class: true
            """;

    @Test
    void randomScenariosShowNoFault() {
        List<String> faults = new ArrayList<>();
        Tally tally = new Tally(faults::add);
        LongStream.iterate(21, seed -> seed + 1)
                .mapToObj(Subject::of)
                .filter(subject -> subject.kind() != Subject.Kind.LARGE)
                .limit(SCENARIOS)
                .forEach(subject -> new Trial(subject, tally).analyse());
        assertThat(faults).isEmpty();
        assertThat(tally.counts().keySet())
                .filteredOn(key -> key.startsWith("answers of"))
                .hasSize(11);
        assertThat(tally.counts().get("comparisons of two wordings")).isGreaterThan(SCENARIOS);
        assertThat(tally.counts().get("comparisons of two methods")).isGreaterThan(SCENARIOS / 2);
    }

    @Test
    void aClassLossThatIsOffByAThousandthIsCaught() {
        Result right = Runs.job(Runs.request(CLASSES, "fluid"), 60).get(0);
        Result wrong = raised(right, point -> point.equals(Point.of(Metric.LOSS).ofClass("b")));

        assertThat(Laws.brokenBy(right)).isEmpty();
        assertThat(Laws.brokenBy(wrong)).anyMatch(law -> law.startsWith("the classes' loss"));
        assertThat(Agreement.differences(right, wrong, Wording.PLAIN, point -> true))
                .hasSize(1);
    }

    @Test
    void withNoBufferSimulationLosesEveryCell() {
        String noBuffer = """
                link: {load: 0.102, buffer: 0}
                sources:
                  - {name: a, model: on-off, peak: 0.0101, on-period: 1.66, off-period: 1940}
                  - {model: markov, generator: [[-0.43, 0.43, 0], [0, -1.6e-6, 1.6e-6], [2.2e-5, 0, -2.2e-5]],
                     rates: [0.1825, 0.09125, 0], batch: 7}
                metrics: [loss]
                """;
        List<Result> results =
                Runs.job(Runs.request(noBuffer, "simulation:emit=poisson,time-limit=0.1,clock=events"), 60);
        assertThat(Laws.brokenBy(results.get(0))).isEmpty();
        assertThat(results.get(0).values()).allMatch(loss -> loss.value() == 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"overflow", "loss", "mean-queue", "mean-waiting", "mean-delay"})
    void aValueThatIsOffByAThousandthIsCaught(String metric) {
        Result right = Runs.job(Runs.request(QUEUE, "bmmpp"), 60).get(0);
        Result wrong = raised(right, point -> point.metric().name().equals(metric));

        assertThat(Laws.brokenBy(right)).isEmpty();
        assertThat(Laws.brokenBy(wrong)).isNotEmpty();
        assertThat(Agreement.differences(right, wrong, Wording.PLAIN, point -> true))
                .isNotEmpty();
    }

    private static Result raised(Result right, Predicate<Point> which) {
        Answer.Builder answer = Answer.builder(Quality.EXACT);
        for (Value value : Results.answer(right).values()) {
            answer.add(which.test(value.point()) ? value.point().has(1.001 * value.value()) : value);
        }
        return right.map(answered -> answered.withAnswer(answer.build()));
    }
}
