package org.statmux.priority;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.statmux.api.Progress;
import org.statmux.numerics.complex.Complex;
import org.statmux.numerics.laplace.Estimate;
import org.statmux.numerics.laplace.Inversion;
import org.statmux.numerics.laplace.Target;
import org.statmux.numerics.laplace.Transform;
import org.statmux.priority.PacketSize.Atoms;
import org.statmux.priority.PriorityWait.Bound;
import org.statmux.priority.PriorityWait.Rounded;

/**
 * The delay of some streams' packets under priorities: the {@link PriorityWait wait} W and then the packet's own size S.
 * Only what is continuous is inverted. Fixed sizes are added outside, so that the atoms of packets that do not wait stay
 * exact:
 *
 * <pre>P(W + S &gt; t) = P(S &gt; t) + E[P(W &gt; t - S); S ≤ t].</pre>
 *
 * The function that is inverted is the tail times exp(θ·t), for the θ of Chernoff's bound, so far quantiles keep their digits.
 */
final class DelayDistribution {
    /** Near a kink of the tail, where a sum of sizes lies, the error falls only as the terms grow. */
    private static final Inversion.Effort EFFORT = new Inversion.Effort(1e-8, 1e-6, 4096);

    private static final double SETTLED = 1e-8;
    private static final double NEGLIGIBLE = 1e-10;
    private static final int MOST_STEPS = 100;

    /** A quantile, with the relative error of the tail there. */
    record Quantile(double delay, double tailError) {}

    private final List<Priority> priorities;
    private final double[] atoms;
    private final double probability;
    private final Progress progress;

    private DelayDistribution(
            List<PoissonStream> all, List<PoissonStream> chosen, double probability, Progress progress) {
        this.probability = probability;
        this.progress = progress;
        double rate = chosen.stream().mapToDouble(PoissonStream::rate).sum();
        Map<Integer, List<PoissonStream>> groups =
                chosen.stream().collect(Collectors.groupingBy(PoissonStream::priority));
        this.priorities = groups.entrySet().stream()
                .map(group -> new Priority(new PriorityWait(all, group.getKey()), group.getValue(), rate, probability))
                .toList();
        this.atoms = chosen.stream()
                .flatMapToDouble(stream -> stream.transform() instanceof Atoms own
                        ? Arrays.stream(own.values())
                        : DoubleStream.of(stream.transform().least()))
                .sorted()
                .distinct()
                .toArray();
    }

    /** Returns the least delay, without overhead, that the chosen streams' packets exceed with at most this probability. */
    static Quantile exceeded(
            List<PoissonStream> all, List<PoissonStream> chosen, double probability, Progress progress) {
        DelayDistribution delays = new DelayDistribution(all, chosen, probability, progress);
        return delays.search(chosen.get(0).meanService());
    }

    private Quantile search(double scale) {
        int passed = -1;
        int reached = atoms.length;
        while (reached - passed > 1) {
            int middle = (passed + reached) / 2;
            if (above(atoms[middle]).value() > probability) {
                passed = middle;
            } else {
                reached = middle;
            }
        }
        if (reached < atoms.length) {
            double before = Math.nextDown(atoms[reached]);
            return passed < 0 || above(before).value() > probability
                    ? new Quantile(atoms[reached], 0)
                    : between(atoms[passed], before);
        }
        double low = atoms[passed];
        double high = 2 * Math.max(low, scale);
        while (above(high).value() > probability) {
            low = high;
            high *= 2;
        }
        return between(low, high);
    }

    /** The Illinois rule on the logarithm of the tail, which is continuous here. */
    private Quantile between(double from, double to) {
        double low = from;
        double high = to;
        double atLow = logRatio(above(low));
        double atHigh = logRatio(above(high));
        int side = 0;
        Quantile found = new Quantile(high, 0);
        for (int step = 0; step < MOST_STEPS && high - low > SETTLED * high; step++) {
            double next = low + (high - low) * atLow / (atLow - atHigh);
            Estimate tail = above(next);
            double miss = logRatio(tail);
            found = new Quantile(next, tail.error() / probability);
            if (Math.abs(miss) <= SETTLED * (1 - probability)) {
                break;
            }
            if (miss > 0) {
                low = next;
                atLow = miss;
                atHigh /= side > 0 ? 2 : 1;
            } else {
                high = next;
                atHigh = miss;
                atLow /= side < 0 ? 2 : 1;
            }
            side = miss > 0 ? 1 : -1;
        }
        return found;
    }

    private double logRatio(Estimate tail) {
        return Math.log(Math.max(NEGLIGIBLE, tail.value() / probability));
    }

    private Estimate above(double delay) {
        progress.checkCancelled();
        double value = 0;
        double error = 0;
        for (Priority priority : priorities) {
            Estimate own = priority.above(delay);
            value += own.value();
            error += own.error();
        }
        return new Estimate(value, error);
    }

    /**
     * The chosen streams of one priority. Function 0 is P(W &gt; t), and function i + 1 is P(W + S &gt; t, W &gt; 0) for
     * stream i.
     */
    private static final class Priority implements Transform {
        private final PriorityWait wait;
        private final List<PoissonStream> streams;
        private final double allRate;
        private final double negligible;
        private final Bound bound;
        private final Inversion inversion;

        Priority(PriorityWait wait, List<PoissonStream> streams, double allRate, double probability) {
            this.wait = wait;
            this.streams = streams;
            this.allRate = allRate;
            this.negligible = NEGLIGIBLE * probability;
            this.bound = wait.boundAt(probability);
            this.inversion = new Inversion(this, EFFORT);
        }

        Estimate above(double delay) {
            double value = 0;
            List<Target> targets = new ArrayList<>();
            List<Double> weights = new ArrayList<>();
            for (int k = 0; k < streams.size(); k++) {
                PoissonStream stream = streams.get(k);
                double share = stream.rate() / allRate;
                value += share * stream.size().survival(delay);
                if (stream.transform() instanceof Atoms sizes) {
                    for (int i = 0; i < sizes.terms() && sizes.values()[i] <= delay; i++) {
                        double left = delay - sizes.values()[i];
                        double weight = share * sizes.probabilities()[i];
                        if (left <= SETTLED * delay) {
                            value += weight * wait.busy();
                        } else if (weight * Math.exp(bound.logMoment() - bound.tilt() * left) > negligible) {
                            targets.add(new Target(0, left));
                            weights.add(weight);
                        }
                    }
                } else if (delay > stream.transform().least()) {
                    targets.add(new Target(k + 1, delay));
                    weights.add(share);
                    value -= share * wait.busy() * stream.size().survival(delay);
                }
            }
            List<Estimate> estimates = inversion.invert(targets);
            double error = 0;
            for (int i = 0; i < targets.size(); i++) {
                double weight =
                        weights.get(i) * Math.exp(-bound.tilt() * targets.get(i).time());
                value += weight * estimates.get(i).value();
                error += weight * estimates.get(i).error();
            }
            return new Estimate(value, error);
        }

        @Override
        public int functions() {
            return streams.size() + 1;
        }

        @Override
        public List<Sample> at(Complex point, int[] functions) {
            // The formula is 0 / 0 at the origin.
            Complex s = point.plus(point.re() == bound.tilt() ? -bound.tilt() * (1 - SETTLED) : -bound.tilt());
            Rounded tail = wait.tailTransform(s, bound);
            List<Sample> samples = new ArrayList<>();
            for (int function : functions) {
                Complex own = function == 0
                        ? Complex.ZERO
                        : streams.get(function - 1).transform().tailTransform(s);
                Complex moment = Complex.ONE.minus(s.times(own));
                Complex value = tail.value().times(moment).plus(own.times(wait.busy()));
                samples.add(new Sample(value, 0, tail.noise() * Math.max(1, moment.abs()) + Math.ulp(value.abs())));
            }
            return samples;
        }
    }
}
