package org.statmux.spectral.steady.queue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.statmux.api.model.MarkovFluid;
import org.statmux.api.model.MarkovFluid.FluidClass;
import org.statmux.api.queue.Link;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.numerics.linear.Matrices;
import org.statmux.numerics.markov.Occupancies;

/**
 * A link and its sources, with identical chains merged and constant streams added up.
 *
 * @param groups the chains whose rate varies, each different from the others
 * @param constantRate the rate of the other sources
 */
public record FluidQueue(List<Group> groups, double constantRate, double meanRate, Link link) {
    /** Independent copies of one chain; the chain's own number of parts is included in them. */
    public record Group(MarkovRate chain, long copies) {
        public double lowestRate() {
            return Matrices.min(chain.rates());
        }

        public double highestRate() {
            return Matrices.max(chain.rates());
        }

        boolean hasChain(MarkovRate other) {
            return Arrays.equals(chain.rates(), other.rates())
                    && Arrays.deepEquals(chain.generator(), other.generator());
        }
    }

    public static FluidQueue of(MarkovFluid arrivals, Link link) {
        List<Group> groups = new ArrayList<>();
        double constantRate = 0;
        for (FluidClass source : arrivals.classes()) {
            Group group = new Group(source.chain(), source.copies());
            if (group.lowestRate() == group.highestRate()) {
                constantRate += group.copies() * group.lowestRate();
            } else {
                merge(groups, group);
            }
        }
        return new FluidQueue(List.copyOf(groups), constantRate, arrivals.meanRate(), link);
    }

    private static void merge(List<Group> groups, Group group) {
        for (int i = 0; i < groups.size(); i++) {
            if (groups.get(i).hasChain(group.chain())) {
                groups.set(i, new Group(group.chain(), groups.get(i).copies() + group.copies()));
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
