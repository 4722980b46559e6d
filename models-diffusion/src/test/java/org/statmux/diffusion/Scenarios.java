package org.statmux.diffusion;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.statmux.api.Progress;
import org.statmux.api.QueueSolver;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.distribution.Hyperexponential;
import org.statmux.api.input.Parameters;
import org.statmux.api.model.GaussianTraffic;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Question;
import org.statmux.api.queue.Value;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.api.traffic.View;

/** What the tests of both solvers build on. */
final class Scenarios {
    /** The paper's example, with a capacity of 38. */
    static final Mix KOSTEN = Mix.of(onOff("one", 25, 2, 1 / 1.5, 2.5), onOff("two", 50, 1, 1 / 0.75, 1 / 0.6));

    private Scenarios() {}

    static TrafficClass onOff(String name, int count, double peak, double on, double off) {
        return TrafficClass.of(name, new OnOffPeriods(peak, new Exponential(on), new Exponential(off), 1), count);
    }

    static Answer solve(QueueSolver<GaussianTraffic> solver, Mix mix, Link link, Question question) {
        GaussianTraffic model = new OuProcess()
                .superpose(mix, link, Parameters.NONE, Progress.NONE)
                .model();
        Answer answer = solver.solve(model, link, question, Parameters.NONE, Progress.NONE);
        assertThat(solver.forecast(model, link, question, Parameters.NONE).quality())
                .isEqualTo(answer.quality());
        return answer;
    }

    static double[] values(Answer answer, Metric metric) {
        return answer.values().stream()
                .filter(value -> value.point().metric().equals(metric))
                .mapToDouble(Value::value)
                .toArray();
    }

    /** Returns on-off classes whose rates, periods and counts each span many orders of magnitude. */
    static Mix extreme(RandomGenerator random) {
        return new Mix(IntStream.range(0, random.nextInt(1, 4))
                .mapToObj(k -> {
                    Distribution on = random.nextBoolean()
                            ? new Exponential(wide(random, 3))
                            : new Hyperexponential(wide(random, 3), 20);
                    View view = new OnOffPeriods(wide(random, 6), on, new Exponential(wide(random, 3)), 1);
                    return TrafficClass.of("s" + k, view, 1 + (int) wide(random, 5));
                })
                .toList());
    }

    static double wide(RandomGenerator random, double decades) {
        return Math.pow(10, random.nextDouble(-decades, decades));
    }
}
