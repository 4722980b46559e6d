package org.statmux.runner.size;

import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.network.Flow;
import org.statmux.api.queue.Point;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.RenewalKernel;
import org.statmux.runner.result.Check;
import org.statmux.runner.result.Finding;
import org.statmux.runner.result.Goal;
import org.statmux.runner.result.Labels;
import org.statmux.runner.scenario.Amount;
import org.statmux.runner.scenario.LinkEntry;
import org.statmux.runner.scenario.QueueEntry;
import org.statmux.runner.scenario.Scenario;
import org.statmux.runner.scenario.SourceEntry;
import org.statmux.runner.scenario.Target;
import org.statmux.runner.solve.DefaultLevels;
import org.statmux.runner.units.Units;
import org.statmux.runner.words.Numbers;

/** The quantity that a search varies, and where to start looking for it. */
public record Unknown(Goal goal, Scenario scenario) {
    private static final double FIRST_LOAD = 0.7;
    private static final double LIGHT_LOAD = 0.25;
    private static final double WIDEST = 1e9;
    private static final int FEW_DIGITS = 4;

    /** A network is searched less widely, since its other links and queues soon decide alone. */
    private static final double WIDEST_IN_NETWORK = 1e4;

    private static final double WIDEST_WEIGHT = 1e3;

    /** The most packets that the first buffer tried holds. */
    private static final double FIRST_PACKETS = 300;

    /** Returns scenarios like those that the search will try, for choosing a method. */
    public List<Scenario> typical() {
        double start = span().start();
        if (isCapacity() && !scenario.isNetwork()) {
            // A fluid costs most near half its peak rate, where overload and underload have equally many states.
            double ample = Math.min(
                    scenario.mix().meanRate() / LIGHT_LOAD, scenario.mix().peakRate() / 2);
            return ample > start ? List.of(at(start), at(ample)) : List.of(at(start));
        }
        return isCount() ? List.of(at(start), at(Math.max(start, Math.floor(countAtLoad(0.95))))) : List.of(at(start));
    }

    /** Returns the scenario at the end of the span that meets the targets most easily. */
    public Scenario safest() {
        if (!scenario.isNetwork()) {
            return scenario;
        }
        return at(span().safestEnd());
    }

    /** Returns whether more is wanted at the value found than the targets' own values. */
    boolean asksMore() {
        return !scenario.asked().metrics().isEmpty() || scenario.asked().perClass();
    }

    boolean isCapacity() {
        return goal.metric().equals(Goal.CAPACITY);
    }

    boolean isBuffer() {
        return goal.metric().equals(Goal.BUFFER);
    }

    boolean isCount() {
        return goal.metric().equals(Goal.COUNT);
    }

    boolean isWeight() {
        return goal.metric().equals(Goal.WEIGHT);
    }

    /** Returns whether a loss falls only slowly as the value grows. */
    boolean isGentle() {
        return isBuffer() || isWeight();
    }

    /** Returns whether more of the value can make a target worse that it also helps: see {@link Dip}. */
    boolean mayDip() {
        return !isCount() && scenario.links().size() > 1;
    }

    Influence influence() {
        return new Influence(goal, scenario);
    }

    Scenario at(double value) {
        if (isCount()) {
            return scenario.withCount(goal.source(), (int) value);
        }
        return scenario.withLink(goal.link(), link -> {
            if (isCapacity()) {
                return link.withCapacity(value);
            }
            Amount buffer = goal.buffer(scenario).resized(value);
            return goal.queue().isEmpty()
                    ? link.withBuffer(buffer)
                    : link.withQueue(
                            goal.queue().getAsInt(),
                            queue -> isWeight() ? queue.withWeight(value) : queue.withBuffer(buffer));
        });
    }

    /** Returns the rate that the link is offered, with the overhead of packets. */
    double offered() {
        return scenario.isNetwork()
                ? scenario.loads()[goal.link()] * link().capacity()
                : scenario.mix().meanRate();
    }

    Span span() {
        if (scenario.isNetwork() && !isCount()) {
            return spanInNetwork();
        }
        if (isCapacity()) {
            double mean = scenario.mix().meanRate();
            double peak = scenario.mix().peakRate();
            double start =
                    mean == 0 ? 1 : Math.min(mean / FIRST_LOAD, peak > mean ? (mean + peak) / 2 : Double.MAX_VALUE);
            return new Span(
                    start, start / WIDEST, Math.max(start * WIDEST, Double.isFinite(peak) ? peak : 0), false, true);
        }
        if (isBuffer()) {
            double start = DefaultLevels.reach(scenario);
            return new Span(start, 0, start * WIDEST, false, true);
        }
        return new Span(Math.max(1, Math.floor(countAtLoad(FIRST_LOAD))), 0, SourceEntry.MAX_COUNT, true, false);
    }

    private Span spanInNetwork() {
        if (isCapacity()) {
            double start = offered() == 0 ? link().capacity() : offered() / FIRST_LOAD;
            return new Span(start, start / WIDEST_IN_NETWORK, start * WIDEST_IN_NETWORK, false, true);
        }
        if (isWeight()) {
            QueueEntry own = link().queues().get(goal.queue().orElseThrow());
            double rivals = link().queues().stream()
                    .filter(queue -> queue.priority() == own.priority() && !queue.equals(own))
                    .mapToDouble(QueueEntry::weight)
                    .sum();
            return new Span(rivals, rivals / WIDEST_WEIGHT, rivals * WIDEST_WEIGHT, false, true);
        }
        List<SourceEntry> passing = scenario.active()
                .filter(source -> source.hopAt(goal.link()).isPresent())
                .toList();
        double reach = DefaultLevels.reach(new Scenario(
                scenario.name(),
                scenario.units(),
                List.of(link()),
                scenario.service(),
                passing,
                scenario.methods(),
                scenario.asked()));
        double packet = passing.stream()
                .flatMap(source -> source.packet().stream())
                .mapToDouble(Distribution::mean)
                .max()
                .orElse(reach);
        return new Span(
                Math.min(reach, FIRST_PACKETS * packet), 0, Math.max(reach, packet) * WIDEST_IN_NETWORK, false, true);
    }

    /** Returns the targets that the value can help to meet. */
    List<Target> helped() {
        return goal.targets().stream().filter(influence()::helps).toList();
    }

    /** Returns whether every target is about other links than the one that is sized. */
    boolean isBesideThePoint() {
        return !isCount() && goal.targets().stream().noneMatch(influence()::reaches);
    }

    /** Returns the checks of those targets. */
    List<Check> helpedChecks(Finding.Answered answered) {
        List<Target> helped = helped();
        return answered.checks().stream()
                .filter(check -> helped.contains(check.target()))
                .toList();
    }

    /** Returns the targets of the search, and then these. */
    public List<Target> targetsWith(List<Target> requirements) {
        return Stream.concat(goal.targets().stream(), requirements.stream()).toList();
    }

    /** Returns, for each target that the value helps, the logarithm of the factor by which this end of its check misses. */
    double[] excesses(Finding.Answered answered, ToDoubleFunction<Check> end) {
        return helpedChecks(answered).stream()
                .mapToDouble(check -> -Math.log(check.marginOf(end.applyAsDouble(check))))
                .toArray();
    }

    /** Returns whether the buffer is counted in whole cells by the method that gave this finding. */
    boolean isWholeBuffer(Finding finding) {
        return isBuffer()
                && scenario.units().work().isCell()
                && finding instanceof Finding.Answered answered
                && answered.emission()
                        .filter(emission -> emission != Emission.FLUID)
                        .isPresent();
    }

    /** Rounds a count down, and else to a few digits, giving the very number that a user gets who types them. */
    double rounded(double value, RoundingMode mode) {
        MathContext digits = new MathContext(FEW_DIGITS, mode);
        Units units = scenario.units();
        if (isCount() || value == 0) {
            return Math.floor(value);
        }
        if (isWeight()) {
            return Numbers.round(value, digits).doubleValue();
        }
        return isCapacity() ? units.roundCapacity(value, digits) : units.roundBuffer(value, digits);
    }

    /** Returns the smallest rate above 0 of any source's state: a method with slots may need a multiple of it. */
    OptionalDouble rateQuantum() {
        return scenario.mix().classes().stream()
                .filter(sources -> !scenario.isNetwork())
                .flatMap(sources -> sources.traffic().faithfulView(RenewalKernel.class).stream())
                .flatMapToDouble(kernel -> Arrays.stream(kernel.rates()))
                .filter(rate -> rate > 0)
                .min();
    }

    String show(double value) {
        return Labels.value(Point.of(goal.metric()).has(value), scenario.units());
    }

    private LinkEntry link() {
        return scenario.links().get(goal.link());
    }

    private double countAtLoad(double load) {
        if (scenario.isNetwork()) {
            double[] others = scenario.withCount(goal.source(), 0).loads();
            Flow one = scenario.sources().get(goal.source()).withCount(1).flow();
            return one.sources().meanRate() == 0
                    ? 1
                    : one.route().stream()
                            .mapToDouble(hop -> (1 - others[hop.link()])
                                    * load
                                    / one.load(scenario.links().get(hop.link()).inNetwork()))
                            .reduce(SourceEntry.MAX_COUNT, Math::min);
        }
        double others = scenario.withCount(goal.source(), 0).mix().meanRate();
        double each = scenario.sources().get(goal.source()).traffic().meanRate();
        return each == 0 ? 1 : Math.min(SourceEntry.MAX_COUNT, (scenario.capacity() - others) * load / each);
    }
}
