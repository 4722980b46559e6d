package org.statmux.spectral.timed;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.statmux.api.Progress;
import org.statmux.api.model.MarkovFluid;
import org.statmux.api.model.MarkovFluid.FluidClass;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Initial;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Question;
import org.statmux.api.queue.Value;
import org.statmux.api.traffic.MarkovRate;

/** Sources, a link and a start, for tests. */
record Scenario(MarkovFluid fluid, Link link, Initial start) {
    static final double INFINITE = Double.POSITIVE_INFINITY;

    static Scenario of(double capacity, double buffer, FluidClass... classes) {
        return new Scenario(new MarkovFluid(List.of(classes)), Link.of(capacity).withBuffer(buffer), Initial.EMPTY);
    }

    /** Returns the sources of the paper's figures 5 and 6, named "talk". */
    static FluidClass talk(int count) {
        return onOff("talk", count, 1, 1, 2.5);
    }

    static FluidClass onOff(String name, int count, double peak, double onPeriod, double offPeriod) {
        double[][] generator = {{-1 / offPeriod, 1 / offPeriod}, {1 / onPeriod, -1 / onPeriod}};
        return new FluidClass(name, MarkovRate.of(generator, new double[] {0, peak}), count);
    }

    /** Returns the scenario with a backlog, and with so many active in each of its first classes. */
    Scenario from(double backlog, long... active) {
        Map<String, Long> byName = new HashMap<>();
        for (int c = 0; c < active.length; c++) {
            byName.put(fluid.classes().get(c).name(), active[c]);
        }
        return new Scenario(fluid, link, new Initial(backlog, byName));
    }

    Question question(double level, double... times) {
        return Question.of().withMetrics(TransientFluid.METRICS).atLevels(level).atTimes(start, times);
    }

    /** Asks for every metric. */
    Answer at(double level, double... times) {
        return TransientFluid.solve(fluid, link, question(level, times), Progress.NONE);
    }

    static Value value(Answer answer, Metric metric) {
        return answer.values().stream()
                .filter(value -> value.point().metric().equals(metric))
                .findFirst()
                .orElseThrow();
    }

    /** Returns a metric's first value, which must claim to be exact. */
    static double exact(Answer answer, Metric metric) {
        Value value = value(answer, metric);
        assertThat(value.quality()).as("%s", value).isEmpty();
        assertThat(value.interval()).isEmpty();
        return value.value();
    }

    static double detail(Answer answer, String key) {
        return ((Detail.Quantity)
                        Objects.requireNonNull(answer.details().entries().get(key)))
                .value();
    }
}
