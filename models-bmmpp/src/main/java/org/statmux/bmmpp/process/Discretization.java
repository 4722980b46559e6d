package org.statmux.bmmpp.process;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.statmux.api.Arrivals;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Erlang;
import org.statmux.api.model.SlottedArrivals;
import org.statmux.api.model.SlottedArrivals.SlottedClass;
import org.statmux.api.model.SlottedChain;
import org.statmux.api.model.SlottedChain.Batches;
import org.statmux.api.model.SlottedChain.Step;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Dimension;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Quality;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.BatchMatrices.BatchStream;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.RenewalKernel;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.api.traffic.View;
import org.statmux.numerics.scalar.Digits;
import org.statmux.numerics.slots.DiscretePhaseType;
import org.statmux.numerics.slots.DiscretePhaseType.Phase;
import org.statmux.numerics.slots.SlottedPeriod;

/**
 * Turns sources into chains that move once in a slot, the time in which the link sends one cell (Wang 1994,
 * section 5.3). A rate r becomes the probability r / capacity.
 */
final class Discretization {
    private static final int MOST_PHASES = 1000;
    private static final int ANY_SUCCESSOR = -1;

    /** From this share of the slots on, Poisson arrivals would often bring two batches in one. */
    private static final double CROWDED = 0.05;

    /** A period as phases; it is entered with some probability, and its phases start at {@code offset} in the chain. */
    private record Sojourn(int state, int successor, double probability, int offset, DiscretePhaseType chain) {}

    private final Link link;
    private final Set<String> notes = new LinkedHashSet<>();
    private boolean isFaithful = true;

    Discretization(Link link) {
        link.requireCells();
        this.link = link;
    }

    /** Returns a model of the chains so far, with the slot and a sentence for each way in which they differ from their sources. */
    Arrivals<SlottedArrivals> describe(List<SlottedClass> classes) {
        return annotate(Arrivals.of(
                new SlottedArrivals(classes), isFaithful ? Quality.EXACT : Quality.APPROXIMATION, Emission.SLOTTED));
    }

    /** Adds the slot and the sentences to a model. */
    Arrivals<SlottedArrivals> annotate(Arrivals<SlottedArrivals> arrivals) {
        Arrivals<SlottedArrivals> annotated =
                arrivals.withDetail("slot", new Detail.Quantity(1 / link.capacity(), Dimension.TIME));
        for (String note : notes) {
            annotated = annotated.withNote(note);
        }
        return annotated;
    }

    List<SlottedClass> classesOf(List<TrafficClass> classes) {
        return classes.stream()
                .filter(source -> source.meanRate() > 0)
                .map(this::classOf)
                .toList();
    }

    private SlottedClass classOf(TrafficClass source) {
        String name = source.name();
        View view = Views.first(source, List.of(BatchMatrices.class, RenewalKernel.class))
                .orElseThrow(() -> new DeclinedException("'" + name + "' has no states and periods to put into slots"));
        if (view instanceof RenewalKernel kernel) {
            return new SlottedClass(name, chainOf(name, kernel), (long) source.count() * kernel.parts());
        }
        BatchMatrices matrices = (BatchMatrices) view;
        return matrices.phases() == 1
                ? new SlottedClass(name, chainOf(name, matrices, source.count()), 1)
                : new SlottedClass(name, chainOf(name, matrices, 1), source.count());
    }

    /** Returns the probability that a source with this rate emits a cell in a slot. */
    double cellProbability(String name, double rate) {
        return probability(
                rate,
                () -> "'" + name + "' sends at " + times(rate)
                        + " times the link's rate, but a source emits at most one cell in a slot");
    }

    /** Returns the probability that a period with this mean ends in a slot. */
    double endProbability(String period, double mean) {
        return probability(
                1 / mean, () -> period + " is shorter than a slot, the time in which the link sends one cell");
    }

    private double probability(double rate, Supplier<String> cause) {
        if (link.drift(rate) > 0) {
            throw new DeclinedException(cause.get());
        }
        return link.drift(rate) == 0 ? 1 : rate / link.capacity();
    }

    private String times(double rate) {
        return Digits.of(rate / link.capacity());
    }

    /** A slot holds at most one event of a source, or of a whole class of Poisson sources. */
    private SlottedChain chainOf(String name, BatchMatrices source, int pooled) {
        double[][] silent = source.silent();
        List<Step> steps = new ArrayList<>();
        for (int from = 0; from < silent.length; from++) {
            double events = -pooled * silent[from][from];
            double quiet = 1
                    - probability(
                            events,
                            () -> "'" + name + "' has " + times(events)
                                    + " batches or changes of state in a slot, but a slot holds at most one");
            if (1 - quiet > CROWDED) {
                notes.add("A slot holds at most one batch of '" + name + "', which is smoother than Poisson arrivals.");
            }
            if (silent.length == 1 && source.streams().size() == 1) {
                return SlottedChain.steady(new Batches(
                        1,
                        Math.min(1, events / link.capacity()),
                        source.streams().get(0).size()));
            }
            silent[from][from] = quiet * link.capacity();
        }
        addSteps(steps, silent, 1, Batches.NONE);
        for (BatchStream stream : source.streams()) {
            addSteps(steps, stream.rates(), pooled, new Batches(1, 1, stream.size()));
        }
        return SlottedChain.of(steps);
    }

    private void addSteps(List<Step> steps, double[][] rates, int pooled, Batches brings) {
        for (int from = 0; from < rates.length; from++) {
            for (int to = 0; to < rates.length; to++) {
                if (rates[from][to] > 0) {
                    steps.add(new Step(from, to, Math.min(1, pooled * rates[from][to] / link.capacity()), brings));
                }
            }
        }
    }

    private SlottedChain chainOf(String name, RenewalKernel kernel) {
        List<Batches> cells = Arrays.stream(kernel.rates())
                .mapToObj(rate -> Batches.cells(1, cellProbability(name, rate)))
                .toList();
        if (kernel.states() == 1) {
            return SlottedChain.steady(cells.get(0));
        }
        List<Sojourn> stays = staysOf(name, kernel);
        List<Step> steps = new ArrayList<>();
        for (Sojourn stay : stays) {
            List<Phase> phases = stay.chain().phases();
            for (int phase = 0; phase < phases.size(); phase++) {
                for (Sojourn next : stays) {
                    double chance = stay.successor() == ANY_SUCCESSOR
                            ? kernel.transition(stay.state(), next.state())
                            : stay.successor() == next.state() ? 1 : 0;
                    double entry = phases.get(phase).exit() * chance * next.probability();
                    List<Phase> entered = next.chain().phases();
                    for (int to = 0; to < entered.size(); to++) {
                        double probability = entry * entered.get(to).initial()
                                + (next.offset() == stay.offset() ? stay.chain().move(phase, to) : 0);
                        if (probability > 0) {
                            steps.add(new Step(
                                    stay.offset() + phase,
                                    next.offset() + to,
                                    Math.min(1, probability),
                                    cells.get(stay.state())));
                        }
                    }
                }
            }
        }
        return SlottedChain.of(steps);
    }

    private List<Sojourn> staysOf(String name, RenewalKernel kernel) {
        List<Sojourn> stays = new ArrayList<>();
        double[] rates = kernel.rates();
        int size = 0;
        for (int state = 0; state < rates.length; state++) {
            String period = rates.length == 2 && Math.min(rates[0], rates[1]) == 0 && Math.max(rates[0], rates[1]) > 0
                    ? "the " + (rates[state] > 0 ? "on" : "off") + " period of '" + name + "'"
                    : "the stay of '" + name + "' in state " + (state + 1);
            Optional<Distribution> common = kernel.sojourn(state);
            for (int to = 0; to < (common.isPresent() ? 1 : rates.length); to++) {
                double probability = common.isPresent() ? 1 : kernel.transition(state, to);
                if (probability > 0) {
                    DiscretePhaseType chain =
                            phasesOf(period, common.orElse(kernel.sojourn(state, to)), MOST_PHASES - size);
                    stays.add(new Sojourn(state, common.isPresent() ? ANY_SUCCESSOR : to, probability, size, chain));
                    size += chain.phases().size();
                }
            }
        }
        return stays;
    }

    private DiscretePhaseType phasesOf(String name, Distribution period, int room) {
        endProbability(name, period.mean());
        SlottedPeriod slotted = SlottedPeriod.of(name, period, 1 / link.capacity());
        if (slotted.phases() > room && period instanceof Erlang erlang && erlang.stages() <= room) {
            return stagesOf(name, erlang);
        }
        if (slotted.phases() > room) {
            throw new DeclinedException(name + " needs a state for each slot that it may last, which makes more than "
                    + Digits.count(MOST_PHASES)
                    + " states for one source; use an exponential, Erlang or hyperexponential period");
        }
        if (!slotted.isFaithful()) {
            isFaithful = false;
            notes.add("The length of " + name + " is split between whole slots, with its mean kept.");
            notes.addAll(slotted.notes());
        }
        return slotted.phaseType();
    }

    private DiscretePhaseType stagesOf(String name, Erlang period) {
        double advances = endProbability("a stage of " + name, period.mean() / period.stages());
        isFaithful = false;
        notes.add("Each stage of " + name
                + " lasts a geometric number of slots, which keeps the mean and lowers the variance a little.");
        return DiscretePhaseType.series(period.stages(), advances);
    }
}
