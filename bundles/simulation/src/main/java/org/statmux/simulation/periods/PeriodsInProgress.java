package org.statmux.simulation.periods;

import java.util.PriorityQueue;
import java.util.SplittableRandom;

/**
 * The periods that the copies of one run are in, by when they end. The copies that are still in their first period are
 * kept together, and only the next of them to end is drawn, so a run costs its events and not its copies.
 */
public final class PeriodsInProgress {
    private final PriorityQueue<Cohort> byEnd = new PriorityQueue<>((one, other) -> Double.compare(one.end, other.end));
    private final SplittableRandom random;
    private double logRatioOfEnded;

    /** Copies whose periods began together, and are drawn alike. */
    private final class Cohort {
        final TiltedAlternation source;
        /** The number of the source's first state among all states, and which of its two this is. */
        final int offset;

        final int state;
        final TiltedPeriod period;
        final double start;
        double copies;
        /** The tilted cumulative hazard at the next end, and the time of that. */
        double passed;

        double end;

        Cohort(TiltedAlternation source, int offset, int state, TiltedPeriod period, double start, double copies) {
            this.source = source;
            this.offset = offset;
            this.state = state;
            this.period = period;
            this.start = start;
            this.copies = copies;
        }

        void schedule() {
            if (copies > 0) {
                passed += random.nextExponential() / copies;
                end = start + period.age(passed);
                byEnd.add(this);
            }
        }
    }

    public PeriodsInProgress(SplittableRandom random) {
        this.random = random;
    }

    public void clear() {
        byEnd.clear();
        logRatioOfEnded = 0;
    }

    /** Starts a source, whose copies in its two states stand among the counts from an offset on. */
    public void start(TiltedAlternation source, double[] counts, int offset) {
        for (int state = 0; state < 2; state++) {
            new Cohort(source, offset, state, source.first[state], 0, counts[offset + state]).schedule();
        }
    }

    /** Returns when the next period ends; infinite if there is none. */
    public double nextEnd() {
        Cohort next = byEnd.peek();
        return next == null ? Double.POSITIVE_INFINITY : next.end;
    }

    /** Ends the next period in a stage of the window, moves its copy among the counts, and returns the change of flow. */
    public double endNext(int stage, double[] counts, double[] flows) {
        Cohort ended = byEnd.remove();
        int from = ended.offset + ended.state;
        int to = ended.offset + 1 - ended.state;
        logRatioOfEnded += ended.period.logRatioOfEnd(ended.passed);
        new Cohort(
                        ended.source,
                        ended.offset,
                        1 - ended.state,
                        ended.source.later[stage][1 - ended.state],
                        ended.end,
                        1)
                .schedule();
        ended.copies--;
        ended.schedule();
        counts[from]--;
        counts[to]++;
        return flows[to] - flows[from];
    }

    /** Returns the logarithm of the plain likelihood over the tilted one of all that has happened up to now. */
    public double logRatio(double now) {
        double sum = logRatioOfEnded;
        for (Cohort cohort : byEnd) {
            sum += cohort.copies * cohort.period.logRatioOfLasting(now - cohort.start);
        }
        return sum;
    }

    public int size() {
        return byEnd.size();
    }
}
