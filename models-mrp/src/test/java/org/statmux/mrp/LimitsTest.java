package org.statmux.mrp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.statmux.mrp.Scenarios.AGGREGATE;
import static org.statmux.mrp.Scenarios.DETAILED;
import static org.statmux.mrp.Scenarios.everything;
import static org.statmux.mrp.Scenarios.geometric;
import static org.statmux.mrp.Scenarios.link;
import static org.statmux.mrp.Scenarios.onOff;
import static org.statmux.mrp.Scenarios.solve;
import static org.statmux.mrp.Scenarios.superpose;
import static org.statmux.mrp.Scenarios.tableFive;
import static org.statmux.mrp.Scenarios.value;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.statmux.api.ArrivalProcess;
import org.statmux.api.Arrivals;
import org.statmux.api.Bias;
import org.statmux.api.Forecast;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Erlang;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.distribution.Pareto;
import org.statmux.api.input.Parameters;
import org.statmux.api.model.SlottedRenewal;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.api.queue.Value;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.RenewalKernel;
import org.statmux.api.traffic.TrafficClass;

class LimitsTest {
    private static final Link LINK = link(1, 20);

    private static Forecast forecast(ArrivalProcess<SlottedRenewal> process, TrafficClass... sources) {
        Forecast forecast = process.forecast(Mix.of(sources), LINK, Parameters.NONE);
        Arrivals<SlottedRenewal> arrivals = superpose(process, LINK, sources);
        assertThat(arrivals.quality()).isEqualTo(forecast.quality());
        assertThat(arrivals.notes().isEmpty()).isEqualTo(forecast.quality() == Quality.EXACT);
        return forecast;
    }

    private static void declines(Link link, String reason, TrafficClass... sources) {
        assertThatThrownBy(() -> solve(superpose(DETAILED, link, sources), link, everything(5)))
                .isInstanceOf(DeclinedException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void isExactOnlyWhereItIs() {
        TrafficClass[] unequal = {geometric(1, 1, 2, 6), geometric(1, 1, 50, 150)};
        assertThat(forecast(DETAILED, unequal).quality()).isEqualTo(Quality.EXACT);
        assertThat(forecast(AGGREGATE, unequal).errorFactor()).isEqualTo(1000);
        assertThat(forecast(DETAILED, tableFive(1)).quality()).isEqualTo(Quality.EXACT);
        assertThat(forecast(DETAILED, tableFive(3)).errorFactor()).isEqualTo(10);
        assertThat(forecast(AGGREGATE, tableFive(3)).errorFactor()).isEqualTo(30);
        assertThat(forecast(DETAILED, tableFive(3)).bias()).isEqualTo(Bias.UNDERSTATES);
        assertThat(forecast(DETAILED, onOff(2, 1, new Deterministic(5), new Exponential(20)))
                        .bias())
                .isEqualTo(Bias.OVERSTATES);
        assertThat(forecast(DETAILED, onOff(1, 1, new Deterministic(2.5), new Exponential(9)))
                        .quality())
                .isEqualTo(Quality.APPROXIMATION);
        MarkovRate threeStates =
                MarkovRate.of(new double[][] {{-0.1, 0.1, 0}, {0, -0.2, 0.2}, {0.3, 0, -0.3}}, new double[] {0, 1, 2});
        assertThat(forecast(DETAILED, TrafficClass.of("chain", threeStates, 2)).quality())
                .isEqualTo(Quality.EXACT);
        assertThat(forecast(AGGREGATE, TrafficClass.of("chain", threeStates, 2)).quality())
                .isEqualTo(Quality.APPROXIMATION);
    }

    @Test
    void warnsThatLongBurstsAreBrokenUp() {
        TrafficClass heavy = onOff(3, 1, new Pareto(10, 1.8), new Exponential(40));
        assertThat(DETAILED.forecast(Mix.of(heavy), link(1, 200), Parameters.NONE)
                        .errorFactor())
                .as("forgotten ages, bursts of infinite variance, and rounding")
                .isEqualTo(10 * 300 * 1.05);
        assertThat(superpose(DETAILED, link(1, 200), tableFive(3)).notes())
                .anyMatch(note -> note.contains("rare long bursts"));
        assertThat(superpose(DETAILED, link(1, 40), tableFive(3)).notes())
                .noneMatch(note -> note.contains("rare long bursts"));
    }

    @Test
    void theStepInCapacityIsTheSmallestRate() {
        Mix mix = Mix.of(geometric(2, 6, 3, 9), geometric(1, 1.5, 3, 9));
        assertThat(DETAILED.capacityStep(mix, Parameters.NONE)).hasValue(1.5);
        assertThat(AGGREGATE.capacityStep(mix, Parameters.NONE)).hasValue(1.5);
    }

    @Test
    void reportsACutTail() {
        assertThat(superpose(DETAILED, LINK, onOff(2, 1, new Pareto(10, 1.5), new Exponential(50)))
                        .notes())
                .anyMatch(note -> note.contains("on period of 'talk' is cut"));
    }

    @Test
    void declinesWithTheCauseAndACure() {
        declines(LINK, "176,750 states, and it takes at most 5,000", tableFive(100));
        declines(link(1, 1e9), "12 states", tableFive(1), onOff(1, 1, new Deterministic(3), new Erlang(9, 2)));
        declines(link(2.5, 20), "give a capacity of 2 or 3 cells/s", tableFive(3));
        declines(LINK, "has one of 1.5", tableFive(1), geometric(1, 1.5, 3, 9));
        declines(LINK, "0.5 slots", geometric(2, 1, 0.5, 9));

        declines(Link.of(1), "the load is 1.5", geometric(3, 1, 5, 5));
        declines(Link.of(1), "give link.buffer", onOff(2, 1, new Pareto(10, 1.2), new Exponential(50)));
    }

    @Test
    void aTailThatFallsAsAPowerIsNotFollowedToTheLimitOfTime() {
        // All three must be on, and their shortest residual period has a tail of the power 3 × 1.5.
        declines(Link.of(2), "low power", onOff(3, 1, new Pareto(1.26, 2.5), new Deterministic(505)));
    }

    @Test
    void declinesSourcesThatKeepInStep() {
        TrafficClass fixed = onOff(2, 1, new Deterministic(5), new Deterministic(7));
        declines(LINK, "several steady states", fixed);
        assertThatThrownBy(() -> superpose(AGGREGATE, LINK, fixed)).hasMessageContaining("several steady states");
        RenewalKernel swing = RenewalKernel.of(
                new double[][] {{0, 1}, {1, 0}},
                List.of(List.of(new Deterministic(4)), List.of(new Deterministic(4))),
                new double[] {1, 3},
                1);
        declines(link(2, 20), "depends on where it starts", TrafficClass.of("swing", swing, 1));
    }

    @Test
    void aQueueThatNeverMoves() {
        assertThat(value(superpose(DETAILED, link(3, 1e15), tableFive(3)), link(3, 1e15), Metric.LOSS))
                .isZero();
        assertThat(value(superpose(DETAILED, link(1, 0), tableFive(3)), link(1, 0), Metric.LOSS))
                .isEqualTo(1);
        assertThat(value(superpose(DETAILED, Link.of(1)), Link.of(1), Metric.MEAN_QUEUE))
                .isZero();
        Arrivals<SlottedRenewal> flood =
                superpose(AGGREGATE, link(1, 1e10), TrafficClass.of("steady", MarkovRate.constant(1), 4));
        assertThat(value(flood, link(1, 1e10), Metric.LOSS)).isEqualTo(0.75);
        assertThat(value(flood, link(1, 1e10), Metric.MEAN_QUEUE)).isEqualTo(1e10);
    }

    @Test
    void aValueThatUnderflowsIsABound() {
        Link link = link(1, 1000);
        Value loss = solve(superpose(DETAILED, link, geometric(2, 1, 1.5, 1000)), link, Question.of(Metric.LOSS))
                .values()
                .get(0);
        assertThat(loss.quality()).contains(Quality.BOUND);
        assertThat(loss.value()).isEqualTo(1e-250);
    }
}
