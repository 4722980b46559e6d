package org.statmux.saddlepoint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;

/**
 * The time T in which the work x ahead of a packet is served, while other queues' work A overtakes it: the first T with
 * C·T - A(T) = x. For Poisson packets of mean rate m its mean is x / (C - m), and its variance Var A(E T) / (C - m)². The
 * same serves for any traffic, with the mean and variance of A regressed on its tilted work in the windows that built up x:
 * the bursts that filled the queue go on to slow it. T has the Birnbaum-Saunders distribution with these two moments, which
 * is close to a Brownian passage time.
 */
final class Drain {
    /** The greatest squared coefficient of variation that is matched; the family reaches 5. */
    private static final double MOST_SCV = 4;

    /** The longest time is so many standard deviations out, in steps of this many. */
    private static final double FARTHEST = 7;

    private static final double STEP = 0.25;

    /** A passage time: start + scale·(a·Z/2 + √((a·Z/2)² + 1))² for a standard normal Z and the shape a. */
    private record Passage(double start, double end, double scale, double shape) {
        static Passage of(double start, double end, double mean, double variance) {
            double rest = Math.max(mean - start, 1e-9 * mean);
            double scv = Math.max(1e-12, Math.min(MOST_SCV, variance / (rest * rest)));
            double squared = 2 * scv / (1 - scv + Math.sqrt((1 - scv) * (1 - scv) + (5 - scv) * scv));
            return new Passage(start, end, rest / (1 + squared / 2), Math.sqrt(squared));
        }

        double above(double seconds) {
            if (seconds <= start || seconds > end) {
                return seconds <= start ? 1 : 0;
            }
            double root = Math.sqrt((seconds - start) / scale);
            double score = (root - 1 / root) / shape;
            return Math.abs(score) > 2 * FARTHEST
                    ? (score < 0 ? 1 : 0)
                    : NormalExcess.of(-score, 1).probability();
        }

        double at(double score) {
            double half = shape * score / 2;
            return Math.min(end, start + scale * Math.pow(half + Math.sqrt(half * half + 1), 2));
        }
    }

    /** The mean and the standard deviation of T, for each unit of x. */
    record Pace(double mean, double spread) {}

    private final EquivalentQueue queue;
    private final List<HopTraffic> others;
    private final double rate;
    private final Envelope overtaking;
    private final Envelope higher;
    private final double leastShare;

    Drain(EquivalentQueue queue) {
        this.queue = queue;
        this.others = queue.contention()
                .flows(flow -> flow.queue() != queue.contention().queue() && queue.factor(flow) > 0);
        this.rate = queue.capacity()
                - others.stream()
                        .mapToDouble(flow -> queue.queueFactor(flow.queue()) * flow.meanRate())
                        .sum();
        this.overtaking = Envelope.of(queue.contention(), others, flow -> queue.queueFactor(flow.queue()));
        Contention contention = queue.contention();
        this.higher = Envelope.of(contention, contention.flows(flow -> contention.isHigher(flow.queue())), flow -> 1);
        this.leastShare = 1
                / (1
                        + contention.flows().stream()
                                .mapToInt(HopTraffic::queue)
                                .distinct()
                                .filter(contention::isPeer)
                                .mapToDouble(contention::relativeWeight)
                                .sum());
    }

    /** Returns whether the others leave anything, on average. */
    boolean isServed() {
        return rate > 0;
    }

    /** Returns the longest that T can be, given how fast the others can send, and the share that its weight guarantees. */
    double longest(double work) {
        return Math.min(
                overtaking.longest(work, queue.capacity()),
                higher.longest(work / leastShare, queue.contention().link().capacity()));
    }

    /** Returns the pace for a backlog x that these windows built up. */
    Pace pace(double work, Windows windows) {
        if (others.isEmpty() || windows.isEmpty()) {
            return new Pace(1 / rate, Math.sqrt(variance(work / rate)) / (rate * work));
        }
        double mean = 0;
        double square = 0;
        for (int i = 0; i < windows.points().size(); i++) {
            Pace one = pace(work, windows.points().get(i));
            mean += windows.weights().get(i) * one.mean();
            square += windows.weights().get(i) * (one.mean() * one.mean() + one.spread() * one.spread());
        }
        return new Pace(mean, Math.sqrt(Math.max(0, square - mean * mean)));
    }

    private Pace pace(double work, Saddlepoint window) {
        double before = window.seconds();
        double excess = 0;
        for (HopTraffic flow : others) {
            excess += queue.queueFactor(flow.queue())
                    * (flow.at(window.tilt() * queue.factor(flow), before).mean() - flow.meanRate() * before);
        }
        double past = variance(before);
        double slope = past > 0 ? excess / past : 0;
        DoubleUnaryOperator covariance = seconds -> (variance(before + seconds) - past - variance(seconds)) / 2;
        // The others' excess fades with time. While it takes over half of the rate, step beyond it instead of dividing.
        double seconds = work / rate;
        double shared = 0;
        for (int step = 0; step < 4; step++) {
            shared = covariance.applyAsDouble(seconds);
            double extra = Math.max(0, slope * shared);
            seconds =
                    extra < rate * seconds / 2 ? work / (rate - extra / seconds) : 2 * (work + extra) / rate - seconds;
        }
        double unexplained = Math.max(0, variance(seconds) - shared * shared / Math.max(past, window.variance()));
        // The rate at the end lies between the mean one so far and the long-run one.
        double lastRate = Math.sqrt(rate * work / seconds);
        return new Pace(seconds / work, Math.sqrt(unexplained) / (lastRate * work));
    }

    private double variance(double seconds) {
        double sum = 0;
        for (HopTraffic flow : others) {
            double factor = queue.queueFactor(flow.queue());
            sum += factor * factor * flow.count() * flow.cumulant().variance(seconds);
        }
        return sum;
    }

    /** Turns the tails of backlogs that are given at these levels into those of the time to serve them. */
    static final class Kernel {
        /** A smaller factor would put the levels out of order. */
        private static final double LEAST_TOP = 0.61;

        private final double[] levels;
        private final double[] times;
        private final double[][] above;

        /**
         * Prepares for a link of this capacity.
         *
         * @param longest the longest T for each x
         * @param paces the pace at each x
         */
        Kernel(double[] levels, double capacity, DoubleUnaryOperator longest, DoubleFunction<Pace> paces) {
            this.levels = levels;
            List<Passage> passages = new ArrayList<>();
            double[] means = new double[levels.length];
            boolean varies = false;
            for (int i = 0; i < levels.length; i++) {
                double width = i + 1 < levels.length ? levels[i + 1] - levels[i] : 0;
                double work = levels[i] + width / 2;
                Pace pace = paces.apply(work);
                double variance = Math.pow(work * pace.spread(), 2) + Math.pow(width * pace.mean(), 2) / 12;
                passages.add(Passage.of(
                        levels[i] / capacity, longest.applyAsDouble(levels[i] + width), work * pace.mean(), variance));
                means[i] = i == 0 ? 0 : Math.max(Math.nextUp(means[i - 1]), levels[i] * pace.mean());
                varies |= pace.spread() > 0;
            }
            List<Double> all = new ArrayList<>(Arrays.stream(means).boxed().toList());
            for (double score = STEP; varies && score <= FARTHEST; score += STEP) {
                double now = score;
                double time =
                        passages.stream().mapToDouble(one -> one.at(now)).max().orElseThrow();
                if (time > all.get(all.size() - 1)) {
                    all.add(time);
                }
            }
            this.times = all.stream().mapToDouble(time -> time).toArray();
            this.above = new double[varies ? times.length : 0][];
            Arrays.setAll(
                    above,
                    i -> passages.stream()
                            .mapToDouble(one -> one.above(times[i]))
                            .toArray());
        }

        /** Returns the time's tail, with the highest level moved by a factor that fades towards the lower ones. */
        TabulatedTail apply(double[] tails, double top) {
            double last = times[levels.length - 1];
            double factor = Math.max(LEAST_TOP, top);
            double[] moved = top == 1
                    ? times
                    : Arrays.stream(times)
                            .map(time -> time * Math.pow(factor, Math.min(1, time * time / (last * last))))
                            .toArray();
            if (above.length == 0) {
                return new TabulatedTail(moved, tails);
            }
            TabulatedTail backlog = new TabulatedTail(levels, tails);
            double[] waits = new double[times.length];
            for (int i = 0; i < times.length; i++) {
                for (int cell = 0; cell < levels.length; cell++) {
                    waits[i] += backlog.mass(cell) * above[i][cell];
                }
            }
            return new TabulatedTail(moved, waits);
        }
    }
}
