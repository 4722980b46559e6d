package org.statmux.simulation.traffic;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.distribution.Geometric;
import org.statmux.api.distribution.Hyperexponential;
import org.statmux.api.distribution.PhaseType;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.traffic.RenewalKernel;

/** Puts a source's sojourns into whole slots with their means kept, as the slotted analytic methods define it. */
final class Slots {
    private static final double ROUNDING = 1e-12;

    private Slots() {}

    /**
     * Returns the kernel for a {@link Chain}, whose moves have a chance of rate × slot: an exponential sojourn becomes
     * geometric, and a hyperexponential one two geometrics. It is empty if any sojourn is of another kind.
     */
    static Optional<RenewalKernel> forChain(RenewalKernel kernel, double capacity) {
        boolean geometric = Inflow.sojourns(kernel).allMatch(Slots::becomesGeometric);
        return geometric
                ? Optional.of(map(kernel, kernel.rates(), sojourn -> keepingVariance(sojourn, capacity)))
                : Optional.empty();
    }

    /** Returns the kernel with times in slots and rates in cells a slot. */
    static RenewalKernel forWalks(String name, RenewalKernel kernel, double capacity) {
        double[] rates =
                Arrays.stream(kernel.rates()).map(rate -> rate / capacity).toArray();
        return map(kernel, rates, sojourn -> inSlots(name, sojourn, capacity));
    }

    static void requireOneCell(String name, double cellsPerSlot) {
        if (cellsPerSlot > 1 + ROUNDING) {
            throw new DeclinedException(name + " sends faster than the link, but in slots a source sends at most one"
                    + " cell in each; use emit=even or emit=poisson");
        }
    }

    static void requireOneMove(String name, double movesPerSlot) {
        if (movesPerSlot > 1 + ROUNDING) {
            throw new DeclinedException(name + " changes state or brings a batch more than once in a slot of"
                    + " 1 / capacity, which slotted time cannot show; use emit=even or emit=poisson");
        }
    }

    private static boolean becomesGeometric(Distribution sojourn) {
        return sojourn instanceof Exponential || sojourn instanceof Hyperexponential;
    }

    /** Geometric branches with a mean of m slots have an scv 1 / m below that of exponential ones. */
    private static Distribution keepingVariance(Distribution sojourn, double capacity) {
        return sojourn instanceof Hyperexponential
                ? new Hyperexponential(sojourn.mean(), sojourn.scv() + 1 / (sojourn.mean() * capacity))
                : sojourn;
    }

    private static Distribution inSlots(String name, Distribution sojourn, double capacity) {
        if (!becomesGeometric(sojourn)) {
            return new Split(sojourn, capacity);
        }
        PhaseType branches = keepingVariance(sojourn, capacity).phaseType().orElseThrow();
        int last = branches.phases() - 1;
        requireOneMove(name, branches.exit(0) / capacity);
        return new Geometrics(
                branches.initial(0),
                new Geometric(Math.max(1, capacity / branches.exit(0))),
                new Geometric(Math.max(1, capacity / branches.exit(last))));
    }

    private static RenewalKernel map(RenewalKernel kernel, double[] rates, UnaryOperator<Distribution> mapping) {
        List<List<Distribution>> sojourns = IntStream.range(0, kernel.states())
                .mapToObj(from -> IntStream.range(0, kernel.states())
                        .mapToObj(to -> kernel.transition(from, to) > 0
                                ? mapping.apply(kernel.sojourn(from, to))
                                : kernel.sojourn(from, to))
                        .toList())
                .toList();
        return RenewalKernel.of(kernel.transitions(), sojourns, rates, kernel.parts());
    }

    /** The first distribution with this weight, and else the second. */
    private record Geometrics(double weight, Geometric first, Geometric second) implements Distribution {
        private double mix(ToDoubleFunction<Geometric> function) {
            return weight * function.applyAsDouble(first) + (1 - weight) * function.applyAsDouble(second);
        }

        @Override
        public double mean() {
            return mix(Geometric::mean);
        }

        @Override
        public double variance() {
            return mix(branch -> branch.variance() + Math.pow(branch.mean() - mean(), 2));
        }

        @Override
        public double survival(double x) {
            return mix(branch -> branch.survival(x));
        }

        @Override
        public double excess(double x) {
            return mix(branch -> branch.excess(x));
        }

        @Override
        public double sample(RandomGenerator random) {
            return (random.nextDouble() < weight ? first : second).sample(random);
        }

        @Override
        public double sampleResidual(RandomGenerator random) {
            return (random.nextDouble() * mean() < weight * first.mean() ? first : second).sample(random);
        }
    }

    /** A time in seconds, with each length split between the two nearest whole slots. */
    private record Split(Distribution seconds, double capacity) implements Distribution {
        @Override
        public double mean() {
            return seconds.mean() * capacity;
        }

        /** Leaves out the split's own variance, which is at most a quarter. */
        @Override
        public double variance() {
            return seconds.variance() * capacity * capacity;
        }

        @Override
        public double survival(double x) {
            return excessAtWhole(Math.floor(x)) - excessAtWhole(Math.floor(x) + 1);
        }

        @Override
        public double excess(double x) {
            return excessAtWhole(Math.floor(x)) - (x - Math.floor(x)) * survival(x);
        }

        private double excessAtWhole(double slots) {
            return seconds.excess(slots / capacity) * capacity;
        }

        @Override
        public double sample(RandomGenerator random) {
            return Math.floor(seconds.sample(random) * capacity + random.nextDouble());
        }

        @Override
        public double sampleResidual(RandomGenerator random) {
            return Math.ceil(seconds.sampleResidual(random) * capacity);
        }
    }
}
