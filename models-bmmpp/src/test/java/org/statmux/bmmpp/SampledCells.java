package org.statmux.bmmpp;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.model.SlottedArrivals;
import org.statmux.api.model.SlottedChain;
import org.statmux.api.model.SlottedChain.Step;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.BatchMatrices.BatchStream;

/** A simulation of a link of capacity 1, cell by cell, with one source in each class. */
final class SampledCells {
    private static final int STEPS = 1_200_000;

    private final Random random = new Random(1);
    private final double buffer;

    /** When each cell in the system leaves. */
    private final Deque<Double> line = new ArrayDeque<>();

    private final List<List<Double>> delays = new ArrayList<>();
    private final int[] lost;

    private SampledCells(int classes, double buffer) {
        this.buffer = buffer;
        this.lost = new int[classes];
        for (int c = 0; c < classes; c++) {
            delays.add(new ArrayList<>());
        }
    }

    static SampledCells continuous(List<BatchMatrices> sources, Distribution service, double buffer) {
        SampledCells run = new SampledCells(sources.size(), buffer);
        int[] phases = new int[sources.size()];
        double[] next = new double[sources.size()];
        for (int step = 0; step < STEPS; step++) {
            int c = 0;
            for (int other = 1; other < next.length; other++) {
                c = next[other] < next[c] ? other : c;
            }
            double[][] silent = sources.get(c).silent();
            int from = phases[c];
            double draw = -silent[from][from] * run.random.nextDouble();
            for (int to = 0; to < silent.length && draw >= 0; to++) {
                phases[c] = to;
                draw -= to == from ? 0 : silent[from][to];
                for (BatchStream stream : sources.get(c).streams()) {
                    double rate = stream.rates()[from][to];
                    if (draw >= 0 && draw < rate) {
                        for (double cells = stream.size().sample(run.random); cells > 0; cells--) {
                            run.arrive(c, next[c], () -> service.sample(run.random));
                        }
                    }
                    draw -= rate;
                }
            }
            next[c] -= run.random.nextExponential() / silent[phases[c]][phases[c]];
        }
        return run;
    }

    static SampledCells slotted(SlottedArrivals arrivals, double buffer) {
        SampledCells run = new SampledCells(arrivals.classes().size(), buffer);
        int[] phases = new int[arrivals.classes().size()];
        for (int slot = 0; slot < STEPS; slot++) {
            List<Integer> owners = new ArrayList<>();
            for (int c = 0; c < phases.length; c++) {
                Step step = run.draw(arrivals.classes().get(c).chain(), phases[c]);
                phases[c] = step.to();
                for (long trial = 0; trial < step.brings().trials(); trial++) {
                    if (run.random.nextDouble() < step.brings().probability()) {
                        owners.addAll(
                                Collections.nCopies((int) step.brings().size().sample(run.random), c));
                    }
                }
            }
            Collections.shuffle(owners, run.random);
            for (int owner : owners) {
                run.arrive(owner, slot, () -> 1);
            }
        }
        return run;
    }

    private Step draw(SlottedChain chain, int phase) {
        double draw = random.nextDouble();
        for (Step step : chain.steps()) {
            draw -= step.from() == phase ? step.probability() : 0;
            if (draw < 0) {
                return step;
            }
        }
        throw new AssertionError("the steps from a phase add up to less than 1");
    }

    private void arrive(int owner, double now, DoubleSupplier service) {
        while (!line.isEmpty() && line.getFirst() <= now) {
            line.removeFirst();
        }
        if (line.size() >= buffer) {
            lost[owner]++;
        } else {
            line.addLast((line.isEmpty() ? now : line.getLast()) + service.getAsDouble());
            delays.get(owner).add(line.getLast() - now);
        }
    }

    double loss(int owner) {
        return (double) lost[owner] / (lost[owner] + delays.get(owner).size());
    }

    double meanDelay(int owner) {
        return delays.get(owner).stream().mapToDouble(delay -> delay).average().orElseThrow();
    }

    /** Returns the share of a class's carried cells whose delay is longer than this. */
    double above(int owner, double delay) {
        return (double) delays.get(owner).stream().filter(own -> own > delay).count()
                / delays.get(owner).size();
    }
}
