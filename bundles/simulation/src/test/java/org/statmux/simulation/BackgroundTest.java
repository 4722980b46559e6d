package org.statmux.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.statmux.simulation.Case.FULL;
import static org.statmux.simulation.Case.LOSS;
import static org.statmux.simulation.Case.overflow;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Question;
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.api.traffic.TrafficClass;

/**
 * Slow sources fill the buffer in a minute, in which fast ones change 40,000 times. The expected values are those of
 * fluid/spectral, from the eigenvectors of the 91 states.
 */
class BackgroundTest {
    /** Following every event of every run would not reach the precision in this time. */
    private static final double SECONDS = 3;

    private static final Case STIFF = Case.of(
                    Link.of(100).withBuffer(1500), onOff("slow", 6, 20, 20, 180), onOff("fast", 12, 12, 0.01, 0.03))
            .with(SimulationSolver.CLOCK, "events")
            .with(SimulationSolver.TIME_LIMIT, SECONDS)
            .precision(0.04);

    private static TrafficClass onOff(String name, int count, double peak, double on, double off) {
        return TrafficClass.of(name, new OnOffPeriods(peak, new Exponential(on), new Exponential(off), 1), count);
    }

    @Test
    void theLossOfBothClassesIsRight() {
        Answer answer = STIFF.asking(Question.of(Metric.LOSS, Metric.FULL).byClass("slow", "fast"))
                .assertGives(Map.of(
                        LOSS,
                        3.97168e-8,
                        FULL,
                        6.35898e-8,
                        LOSS.ofClass("slow"),
                        1.05603e-7,
                        LOSS.ofClass("fast"),
                        1.77547e-8));
        assertThat(answer.details().toString()).contains("backward").doesNotContain("forward");
    }

    @Test
    void levelsThatShareTheirRunsAreRight() {
        STIFF.assertGives(Map.of(overflow(700), 1.45785e-5, overflow(1400), 2.68983e-7));
    }
}
