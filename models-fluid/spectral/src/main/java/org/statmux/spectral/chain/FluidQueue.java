package org.statmux.spectral.chain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.ToDoubleFunction;
import org.statmux.api.input.InvalidInputException;
import org.statmux.api.model.MarkovFluid;
import org.statmux.api.model.MarkovFluid.FluidClass;
import org.statmux.api.queue.Initial;
import org.statmux.api.queue.Link;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.numerics.linear.Matrices;
import org.statmux.numerics.markov.Occupancies;

/**
 * A link and its sources, with identical chains merged and constant streams added up.
 *
 * @param groups the chains whose rate varies, each different from the others that start alike
 * @param constantRate the rate of the other sources
 */
public record FluidQueue(List<Group> groups, double constantRate, double meanRate, Link link) {
    /**
     * Independent copies of one chain; the chain's own number of parts is included in them.
     *
     * @param name that of its first class
     * @param active how many send at time 0; empty if they start in their steady state
     */
    public record Group(String name, MarkovRate chain, long copies, OptionalLong active) {
        public double lowestRate() {
            return Matrices.min(chain.rates());
        }

        public double highestRate() {
            return Matrices.max(chain.rates());
        }

        public boolean hasChain(MarkovRate other) {
            return Arrays.equals(chain.rates(), other.rates())
                    && Arrays.deepEquals(chain.generator(), other.generator());
        }

        private Group plus(Group other) {
            OptionalLong both =
                    active.isPresent() ? OptionalLong.of(active.getAsLong() + other.active.orElseThrow()) : active;
            return new Group(name, other.chain, copies + other.copies, both);
        }
    }

    /** Returns the sources in their steady state. */
    public static FluidQueue of(MarkovFluid arrivals, Link link) {
        return of(arrivals, link, Initial.EMPTY);
    }

    /**
     * Gathers the sources. Those that start in their steady state are kept apart from the others.
     *
     * @throws InvalidInputException if a class cannot have as many active as the initial state says
     */
    public static FluidQueue of(MarkovFluid arrivals, Link link, Initial initial) {
        List<Group> groups = new ArrayList<>();
        double constantRate = 0;
        for (FluidClass source : arrivals.classes()) {
            Group group = new Group(source.name(), source.chain(), source.copies(), active(source, initial));
            if (group.lowestRate() == group.highestRate()) {
                constantRate += group.copies() * group.lowestRate();
            } else {
                merge(groups, group);
            }
        }
        return new FluidQueue(List.copyOf(groups), constantRate, arrivals.meanRate(), link);
    }

    private static OptionalLong active(FluidClass source, Initial initial) {
        Long active = initial.active().get(source.name());
        if (active == null) {
            return OptionalLong.empty();
        }
        long least = Matrices.min(source.chain().rates()) > 0 ? source.copies() : 0;
        long most = Matrices.max(source.chain().rates()) > 0 ? source.copies() : 0;
        if (active < least || active > most) {
            throw new InvalidInputException(
                    "initial.active." + source.name(),
                    "is " + active + ", but the number of this class that send is "
                            + (least == most ? "always " + most : "from 0 to " + most));
        }
        return least == most ? OptionalLong.empty() : OptionalLong.of(active);
    }

    private static void merge(List<Group> groups, Group group) {
        for (int i = 0; i < groups.size(); i++) {
            Group known = groups.get(i);
            if (known.hasChain(group.chain())
                    && known.active().isPresent() == group.active().isPresent()) {
                groups.set(i, known.plus(group));
                return;
            }
        }
        groups.add(group);
    }

    /** Returns the number of joint states, which may be infinite. */
    public double states() {
        return groups.stream()
                .mapToDouble(
                        group -> Occupancies.count(group.copies(), group.chain().states()))
                .reduce(1, (product, count) -> product * count);
    }

    public double lowestRate() {
        return total(Group::lowestRate);
    }

    public double highestRate() {
        return total(Group::highestRate);
    }

    public boolean canRise() {
        return link.drift(highestRate()) > 0;
    }

    public boolean canFall() {
        return link.drift(lowestRate()) < 0;
    }

    public boolean isStable() {
        return link.drift(meanRate) < 0;
    }

    private double total(ToDoubleFunction<Group> rate) {
        double total = constantRate;
        for (Group group : groups) {
            total += group.copies() * rate.applyAsDouble(group);
        }
        return total;
    }
}
