package org.statmux.mrp;

import java.util.List;
import java.util.Map;
import org.statmux.api.ArrivalProcess;
import org.statmux.api.Arrivals;
import org.statmux.api.Progress;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.distribution.Hyperexponential;
import org.statmux.api.distribution.Table;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;
import org.statmux.api.model.SlottedRenewal;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Question;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.mrp.queue.EmbeddedSolver;
import org.statmux.mrp.superposition.AggregateProcess;
import org.statmux.mrp.superposition.DetailedProcess;

/** Short ways to state and answer a scenario. Unless a rate says otherwise, a slot is one second. */
final class Scenarios {
    static final ArrivalProcess<SlottedRenewal> DETAILED = new DetailedProcess();
    static final ArrivalProcess<SlottedRenewal> AGGREGATE = new AggregateProcess();
    static final EmbeddedSolver SOLVER = new EmbeddedSolver();
    static final Parameters PRINTED = Parameters.NONE.with(Parameter.text("residual", ""), "printed");

    private Scenarios() {}

    static TrafficClass onOff(int count, double peak, Distribution on, Distribution off) {
        return TrafficClass.of("talk", new OnOffPeriods(peak, on, off, 1), count);
    }

    static TrafficClass geometric(int count, double peak, double on, double off) {
        return onOff(count, peak, new Exponential(on), new Exponential(off));
    }

    static TrafficClass tableFive(int count) {
        return onOff(count, 1, new Hyperexponential(10, 5), new Hyperexponential(250, 1.5));
    }

    static Table twoValues(double first, double chance, double second) {
        return Table.of(new double[] {first, second}, new double[] {chance, 1 - chance});
    }

    static Link link(double capacity, double buffer) {
        return Link.of(capacity).withBuffer(buffer);
    }

    static Arrivals<SlottedRenewal> superpose(
            ArrivalProcess<SlottedRenewal> process, Link link, TrafficClass... sources) {
        return process.superpose(Mix.of(sources), link, Parameters.NONE, Progress.NONE);
    }

    static Answer solve(Arrivals<SlottedRenewal> arrivals, Link link, Question question) {
        return SOLVER.solve(arrivals.model(), link, question, Parameters.NONE, Progress.NONE);
    }

    static double value(Arrivals<SlottedRenewal> arrivals, Link link, Metric metric) {
        return solve(arrivals, link, Question.of(metric)).values().get(0).value();
    }

    static Question everything(double... levels) {
        return Question.of()
                .withMetrics(SOLVER.description().metrics())
                .atLevels(levels)
                .atQuantiles(0.5, 0.99);
    }

    static List<Map<String, Detail>> rows(Arrivals<SlottedRenewal> arrivals, String key) {
        return ((Detail.Sequence) arrivals.details().entries().get(key))
                .items().stream().map(row -> ((Detail.Group) row).entries()).toList();
    }

    static double number(Map<String, Detail> row, String key) {
        return ((Detail.Quantity) row.get(key)).value();
    }
}
