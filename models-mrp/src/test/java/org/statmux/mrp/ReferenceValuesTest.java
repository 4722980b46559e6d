package org.statmux.mrp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.statmux.mrp.Scenarios.AGGREGATE;
import static org.statmux.mrp.Scenarios.DETAILED;
import static org.statmux.mrp.Scenarios.PRINTED;
import static org.statmux.mrp.Scenarios.geometric;
import static org.statmux.mrp.Scenarios.link;
import static org.statmux.mrp.Scenarios.onOff;
import static org.statmux.mrp.Scenarios.superpose;
import static org.statmux.mrp.Scenarios.tableFive;
import static org.statmux.mrp.Scenarios.twoValues;
import static org.statmux.mrp.Scenarios.value;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.statmux.api.Arrivals;
import org.statmux.api.Progress;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.distribution.Hyperexponential;
import org.statmux.api.model.SlottedRenewal;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.RenewalKernel;
import org.statmux.api.traffic.TrafficClass;

/** The values come from the kernels of the report built term by term, with a direct solution of the embedded chain. */
class ReferenceValuesTest {
    private static final Distribution OFF = new Hyperexponential(250, 1.5);
    private static final TrafficClass FIXED_ON = onOff(2, 1, new Deterministic(108), new Hyperexponential(251, 1.5));

    private static void check(Arrivals<SlottedRenewal> arrivals, Link link, double loss, double meanWaiting) {
        assertThat(value(arrivals, link, Metric.LOSS)).isCloseTo(loss, withinPercentage(1e-6));
        assertThat(value(arrivals, link, Metric.MEAN_WAITING)).isCloseTo(meanWaiting, withinPercentage(1e-6));
    }

    @Test
    void fixedOnPeriodsByBothRules() {
        Link link = link(1, 40);
        check(superpose(DETAILED, link, FIXED_ON), link, 0.0804426392311, 6.65368617114);
        Arrivals<SlottedRenewal> printed = DETAILED.superpose(Mix.of(FIXED_ON), link, PRINTED, Progress.NONE);
        check(printed, link, 0.0814885625487, 6.68528860622);
        assertThat(printed.notes()).anyMatch(note -> note.contains("residual=aged keeps the mean rate"));
    }

    @Test
    void unequalSources() {
        Link link = link(1, 40);
        TrafficClass brief = onOff(1, 1, new Hyperexponential(62.5, 5), OFF);
        check(
                superpose(DETAILED, link, brief, onOff(1, 1, new Hyperexponential(250, 5), OFF)),
                link,
                0.105207778743,
                12.5136936341);
    }

    @Test
    void tablesWithOneServerAndTwo() {
        TrafficClass tableSix = onOff(2, 1, twoValues(1, 0.708333, 169), twoValues(20, 0.95, 2000));
        check(superpose(DETAILED, link(1, 30), tableSix), link(1, 30), 0.128227720716, 4.2954163508);
        TrafficClass three = onOff(3, 1, twoValues(2, 0.5, 9), new Exponential(6));
        check(superpose(DETAILED, link(2, 12), three), link(2, 12), 0.00111732675906, 0.912520886691);
    }

    @Test
    void aGeneralKernelBesideAnOnOffSource() {
        RenewalKernel kernel = RenewalKernel.of(
                new double[][] {{0.2, 0.7, 0.1}, {0, 0.3, 0.7}, {0.6, 0.3, 0.1}},
                List.of(List.of(new Exponential(30)), List.of(new Deterministic(12)), List.of(twoValues(3, 0.7, 40))),
                new double[] {0, 1, 2},
                1);
        Link link = link(2, 25);
        check(
                superpose(DETAILED, link, TrafficClass.of("chain", kernel, 1), geometric(1, 1, 15, 20)),
                link,
                0.0208068886646,
                3.43490389475);
    }

    @Test
    void aggregates() {
        Link link = link(1, 40);
        check(superpose(AGGREGATE, link, tableFive(10)), link, 0.0114171697834, 1.8996769893);
        check(
                superpose(AGGREGATE, link, onOff(10, 1, new Deterministic(50), new Exponential(1101.484))),
                link,
                0.070438654803,
                5.02532751979);
        check(
                superpose(AGGREGATE, link(1, 60), geometric(20, 1, 11.77, 223.23)),
                link(1, 60),
                0.113520308617,
                26.964926434);
        Arrivals<SlottedRenewal> unequal =
                superpose(AGGREGATE, link(1, 20), geometric(1, 1, 2, 6), geometric(1, 1, 50, 150));
        assertThat(value(unequal, link(1, 20), Metric.LOSS)).isCloseTo(2.31498897994e-05, withinPercentage(1e-6));
    }

    @Test
    void thePrintedResidualLosesNinePercentOfTableFive() {
        Mix mix = Mix.of(tableFive(10));
        double offered = AGGREGATE
                .superpose(mix, link(1, 40), PRINTED, Progress.NONE)
                .model()
                .meanRate();
        assertThat(offered / mix.meanRate()).isCloseTo(0.91, within(0.005));
    }
}
