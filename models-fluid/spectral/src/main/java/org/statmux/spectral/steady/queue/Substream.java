package org.statmux.spectral.steady.queue;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.statmux.api.model.MarkovFluid;
import org.statmux.api.model.MarkovFluid.FluidClass;
import org.statmux.spectral.chain.FluidQueue;
import org.statmux.spectral.chain.FluidQueue.Group;

/**
 * The work of one group, or of all the constant sources. The classes in it are alike to the queue, so each has its loss
 * and its delays.
 *
 * @param group the index among the queue's groups, or {@link #CONSTANT}
 */
public record Substream(int group, double lowestRate, double meanRate) {
    static final int CONSTANT = -1;

    /** Returns the substream of each class that offers work, by the class's name. */
    public static Map<String, Substream> byClass(MarkovFluid arrivals, FluidQueue queue) {
        Map<String, Substream> substreams = new HashMap<>();
        for (FluidClass source : arrivals.classes()) {
            if (source.chain().meanRate() > 0) {
                substreams.put(
                        source.name(),
                        IntStream.range(0, queue.groups().size())
                                .filter(index -> queue.groups().get(index).hasChain(source.chain()))
                                .mapToObj(index -> of(index, queue.groups().get(index)))
                                .findFirst()
                                .orElse(new Substream(CONSTANT, queue.constantRate(), queue.constantRate())));
            }
        }
        return substreams;
    }

    private static Substream of(int index, Group group) {
        double meanOfOne = group.chain().meanRate() / group.chain().parts();
        return new Substream(index, group.copies() * group.lowestRate(), group.copies() * meanOfOne);
    }

    public boolean isConstant() {
        return group == CONSTANT;
    }
}
