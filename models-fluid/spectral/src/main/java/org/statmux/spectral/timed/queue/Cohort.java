package org.statmux.spectral.timed.queue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.statmux.api.input.InvalidInputException;
import org.statmux.api.model.MarkovFluid;
import org.statmux.api.model.MarkovFluid.FluidClass;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Initial;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.numerics.linear.Matrices;
import org.statmux.numerics.markov.Occupancies;

/**
 * The sources and how they start, with classes of the same chain merged.
 *
 * @param groups the sources whose rate varies
 * @param constantRate the rate of the others together
 */
public record Population(List<Group> groups, double constantRate) {
    /**
     * Copies that start with the same distribution of their phase.
     *
     * @param phases the probability of each phase at time 0
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never leaves the package.
    public record Cohort(int copies, double[] phases) {}

    /**
     * Copies of one chain.
     *
     * @param active how many send at time 0; empty if they start in their steady state
     */
    public record Group(MarkovRate chain, int copies, OptionalInt active) {
        /** Returns the cohorts, no two of which can start in the same phase. */
        public List<Cohort> cohorts() {
            if (active.isEmpty()) {
                return List.of(new Cohort(copies, chain.stationary()));
            }
            return Stream.of(
                            new Cohort(active.getAsInt(), phasesGiven(true)),
                            new Cohort(copies - active.getAsInt(), phasesGiven(false)))
                    .filter(cohort -> cohort.copies() > 0)
                    .toList();
        }

        private double[] phasesGiven(boolean sending) {
            double[] rates = chain.rates();
            double[] phases = chain.stationary();
            Arrays.setAll(phases, i -> (rates[i] > 0) == sending ? phases[i] : 0);
            return Matrices.normalize(phases);
        }

        private boolean mergesWith(Group other) {
            return active.isPresent() == other.active.isPresent()
                    && (long) copies + other.copies < Integer.MAX_VALUE
                    && Arrays.equals(chain.rates(), other.chain.rates())
                    && Arrays.deepEquals(chain.generator(), other.chain.generator());
        }

        private Group plus(Group other) {
            return new Group(
                    chain,
                    copies + other.copies,
                    active.isPresent() ? OptionalInt.of(active.getAsInt() + other.active.orElseThrow()) : active);
        }
    }

    /**
     * Gathers the sources.
     *
     * @throws InvalidInputException if a class cannot have as many active as the initial state says
     */
    public static Population of(MarkovFluid fluid, Initial initial) {
        List<Group> groups = new ArrayList<>();
        double constantRate = 0;
        for (FluidClass fluidClass : fluid.classes()) {
            OptionalInt active = active(fluidClass, initial);
            MarkovRate chain = fluidClass.chain();
            if (Matrices.min(chain.rates()) == Matrices.max(chain.rates())) {
                constantRate += fluidClass.copies() * Matrices.min(chain.rates());
                continue;
            }
            Group group = new Group(chain, counted(fluidClass, fluidClass.copies()), active);
            IntStream.range(0, groups.size())
                    .filter(g -> groups.get(g).mergesWith(group))
                    .findFirst()
                    .ifPresentOrElse(g -> groups.set(g, groups.get(g).plus(group)), () -> groups.add(group));
        }
        return new Population(List.copyOf(groups), constantRate);
    }

    public double lowestRate() {
        return total(Matrices::min);
    }

    public double highestRate() {
        return total(Matrices::max);
    }

    /** Returns the number of states of the joint chain, which may be infinite. */
    public double states() {
        return groups.stream()
                .mapToDouble(
                        group -> Occupancies.count(group.copies(), group.chain().states()))
                .reduce(1, (a, b) -> a * b);
    }

    private double total(ToDoubleFunction<double[]> rate) {
        return constantRate
                + groups.stream()
                        .mapToDouble(group -> group.copies()
                                * rate.applyAsDouble(group.chain().rates()))
                        .sum();
    }

    private static OptionalInt active(FluidClass fluidClass, Initial initial) {
        Long active = initial.active().get(fluidClass.name());
        if (active == null) {
            return OptionalInt.empty();
        }
        long least = Matrices.min(fluidClass.chain().rates()) > 0 ? fluidClass.copies() : 0;
        long most = Matrices.max(fluidClass.chain().rates()) > 0 ? fluidClass.copies() : 0;
        if (active < least || active > most) {
            throw new InvalidInputException(
                    "initial.active." + fluidClass.name(),
                    "is " + active + ", but the number of this class that send is "
                            + (least == most ? "always " + most : "from 0 to " + most));
        }
        return least == most ? OptionalInt.empty() : OptionalInt.of(counted(fluidClass, active));
    }

    private static int counted(FluidClass fluidClass, long copies) {
        if (copies >= Integer.MAX_VALUE) {
            throw new DeclinedException("'" + fluidClass.name() + "' has " + copies + " parts, too many to follow");
        }
        return (int) copies;
    }
}
