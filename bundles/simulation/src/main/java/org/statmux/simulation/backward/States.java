package org.statmux.simulation.backward;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.statmux.api.distribution.Table;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.api.traffic.Recording;
import org.statmux.simulation.loops.Loop;
import org.statmux.simulation.periods.Alternation;
import org.statmux.simulation.sampling.Setting;
import org.statmux.simulation.traffic.Chain;
import org.statmux.simulation.traffic.Inflow;

/** The sources as they run backwards, with their states numbered end to end. */
final class States {
    /** The setting with a steering chain for each class that is no chain itself. */
    final Setting steered;
    /** For each class, the chain whose exponents steer it. */
    final List<Chain> steering = new ArrayList<>();
    /** For each class, the chain whose states are counted. */
    final List<Chain> chains = new ArrayList<>();
    /** For each class, its periods if they, and not its chain, make its moves. */
    final List<Optional<Alternation>> alternations;

    /** The classes that are traces. Their own chains never send. */
    final List<Loop> loops = new ArrayList<>();

    /** For each of those, the share of its work that would not fit even into an empty buffer. */
    final double[] beyondBuffer;

    final int count;
    /** For each chain its first state, and then the count. */
    final int[] first;

    final int[] chainOf;
    /** The fluid that a copy sends in each state. */
    final double[] flows;
    /** The untilted moves from each state, and the sum of their rates. */
    final Chain.Move[][] moves;

    final double[] leaving;
    /** For a state with one move, which brings no batch, where that leads; else -1. */
    final int[] onlyNext;

    States(Setting setting) {
        alternations = setting.inflows().stream()
                .map(inflow -> Alternation.of(inflow, setting.capacity()))
                .toList();
        List<Inflow> inflows = new ArrayList<>();
        first = new int[alternations.size() + 1];
        for (int chain = 0; chain < alternations.size(); chain++) {
            Inflow inflow = setting.inflows().get(chain);
            Optional<Alternation> periods = alternations.get(chain);
            if (inflow.model() instanceof Recording recording) {
                loops.add(new Loop(chain, recording, Math.toIntExact(inflow.copies()), setting.capacity()));
                inflows.add(inflow.withChain(ofSizes(recording, loops.get(loops.size() - 1), setting.capacity())));
                steering.add(Chain.of(MarkovRate.constant(0), 1, Emission.FLUID, setting.capacity()));
            } else {
                inflows.add(periods.map(own -> inflow.withChain(own.steering)).orElse(inflow));
                steering.add(periods.map(own -> own.steering)
                        .orElseGet(() -> inflow.chain().orElseThrow().reversed()));
            }
            chains.add(periods.map(own -> own.outline).orElse(steering.get(chain)));
            first[chain + 1] = first[chain] + chains.get(chain).states();
        }
        steered = new Setting(inflows, setting.station(), setting.capacity(), 0, setting.effortRate(), setting.lanes());
        beyondBuffer = loops.stream()
                .mapToDouble(loop -> loop.shareBeyond(setting.station().buffer()))
                .toArray();
        count = first[chains.size()];
        chainOf = new int[count];
        flows = new double[count];
        moves = new Chain.Move[count][];
        leaving = new double[count];
        onlyNext = new int[count];
        for (int chain = 0; chain < chains.size(); chain++) {
            for (int state = first[chain]; state < first[chain + 1]; state++) {
                List<Chain.Move> own = alternations.get(chain).isPresent()
                        ? List.of()
                        : chains.get(chain).moves(state - first[chain]);
                chainOf[state] = chain;
                flows[state] = chains.get(chain).flow(state - first[chain]);
                moves[state] = own.toArray(new Chain.Move[0]);
                leaving[state] = own.stream().mapToDouble(Chain.Move::rate).sum();
                onlyNext[state] = own.size() == 1 && own.get(0).size() == null
                        ? first[chain] + own.get(0).to()
                        : -1;
            }
        }
    }

    /** Returns whether the exponents are those of the sources themselves. */
    boolean areChains() {
        return loops.isEmpty() && alternations.stream().allMatch(Optional::isEmpty);
    }

    /** Poisson batches that show how large a trace's records are, for choosing windows and levels. */
    private static Chain ofSizes(Recording recording, Loop loop, double capacity) {
        double rare = 1.0 / recording.records();
        Table sizes = Table.of(new double[] {loop.total() * rare, loop.largest()}, new double[] {1 - rare, rare});
        return Chain.of(
                BatchMatrices.poisson(recording.records() / recording.period(), sizes), loop.copies, false, capacity);
    }
}
