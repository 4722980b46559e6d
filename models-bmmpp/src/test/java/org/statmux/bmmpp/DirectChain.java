package org.statmux.bmmpp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.model.SlottedChain;
import org.statmux.api.model.SlottedChain.Step;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.BatchMatrices.BatchStream;
import org.statmux.numerics.linear.Gth;
import org.statmux.numerics.linear.Matrices;

/** A reference that writes out every state of a small queue, with each source apart, and solves it as one chain. */
final class DirectChain {
    private static final int LONGEST_BATCH = 2500;

    private final int buffer;
    private final int phases;
    private final double[][] moves;
    private final double[] lost;

    /** For each source in continuous time, by state, the rate of its lost cells and of the places that the others take. */
    private final List<double[]> lostBySource = new ArrayList<>();

    private final List<double[]> placesBySource = new ArrayList<>();
    private double[] stationary = {};

    private DirectChain(int buffer, int phases) {
        this.buffer = buffer;
        this.phases = phases;
        this.moves = new double[(buffer + 1) * phases][(buffer + 1) * phases];
        this.lost = new double[moves.length];
    }

    /** Takes sources with whole batch sizes, and exponential service at a rate. */
    static DirectChain continuous(List<BatchMatrices> sources, double capacity, int buffer) {
        DirectChain chain = new DirectChain(
                buffer, sources.stream().mapToInt(BatchMatrices::phases).reduce(1, (a, b) -> a * b));
        int stride = 1;
        for (BatchMatrices source : sources) {
            double[] lost = new double[chain.moves.length];
            double[] places = new double[chain.moves.length];
            chain.lostBySource.add(lost);
            chain.placesBySource.add(places);
            List<BatchStream> streams = new ArrayList<>(source.streams());
            double[][] silent = source.silent();
            IntStream.range(0, silent.length).forEach(i -> silent[i][i] = 0);
            streams.add(new BatchStream(silent, new Deterministic(0)));
            for (BatchStream stream : streams) {
                double[] sizes = probabilities(stream.size());
                double[][] rates = stream.rates();
                for (int state = 0; state < chain.moves.length; state++) {
                    int phase = state % chain.phases;
                    int own = phase / stride % rates.length;
                    for (int to = 0; to < rates.length; to++) {
                        chain.arrive(state, state / chain.phases, phase + (to - own) * stride, rates[own][to], sizes);
                    }
                    double reaching = 0;
                    for (int cell = sizes.length - 1; cell > 0; cell--) {
                        reaching += sizes[cell] * Matrices.sum(rates[own]);
                        int place = state / chain.phases + cell;
                        lost[state] += place > buffer ? reaching : 0;
                        places[state] += place > buffer ? 0 : reaching * place;
                    }
                }
            }
            stride *= source.phases();
        }
        for (int state = chain.phases; state < chain.moves.length; state++) {
            chain.moves[state][state - chain.phases] += capacity;
        }
        chain.stationary = Gth.stationary(chain.moves);
        return chain;
    }

    /** Takes sources whose steps have at most one trial, and whole batch sizes. */
    static DirectChain slotted(List<SlottedChain> sources, int buffer) {
        DirectChain chain = new DirectChain(
                buffer, sources.stream().mapToInt(SlottedChain::phases).reduce(1, (a, b) -> a * b));
        chain.takeSteps(sources, 0, 0, 1, new double[] {1});
        chain.stationary = Gth.stationary(chain.moves);
        return chain;
    }

    private void takeSteps(List<SlottedChain> sources, int from, int to, double probability, double[] cells) {
        if (sources.isEmpty()) {
            for (int level = 0; level <= buffer; level++) {
                arrive(level * phases + from, Math.max(0, level - 1), to, probability, cells);
            }
            return;
        }
        SlottedChain source = sources.get(0);
        for (Step step : source.steps()) {
            double[] sizes = probabilities(step.brings().size());
            double chance = step.brings().trials() * step.brings().probability();
            double[] sum = new double[cells.length + sizes.length - 1];
            for (int k = 0; k < cells.length; k++) {
                sum[k] += (1 - chance) * cells[k];
                for (int n = 0; n < sizes.length; n++) {
                    sum[k + n] += chance * sizes[n] * cells[k];
                }
            }
            takeSteps(
                    sources.subList(1, sources.size()),
                    from * source.phases() + step.from(),
                    to * source.phases() + step.to(),
                    probability * step.probability(),
                    sum);
        }
    }

    private static double[] probabilities(Distribution size) {
        return IntStream.rangeClosed(0, (int) Math.min(LONGEST_BATCH, size.maximum()))
                .mapToDouble(k -> (k == 0 ? 1 : size.survival(k - 1)) - size.survival(k))
                .toArray();
    }

    private void arrive(int state, int level, int phase, double rate, double[] cells) {
        for (int k = 0; k < cells.length && rate > 0; k++) {
            moves[state][Math.min(buffer, level + k) * phases + phase] += rate * cells[k];
            lost[state] += rate * cells[k] * Math.max(0, level + k - buffer);
        }
    }

    double overflow(int level) {
        return Arrays.stream(stationary, (level + 1) * phases, stationary.length)
                .sum();
    }

    double meanQueue() {
        return IntStream.range(0, buffer).mapToDouble(this::overflow).sum();
    }

    /** Returns the cells lost in a second or a slot. */
    double lost() {
        return IntStream.range(0, lost.length)
                .mapToDouble(state -> stationary[state] * lost[state])
                .sum();
    }

    /** Returns the cells that one source loses in a second. */
    double lost(int source) {
        return Matrices.dot(stationary, lostBySource.get(source));
    }

    /** Returns the sum of the places in line that one source's cells take in a second. */
    double places(int source) {
        return Matrices.dot(stationary, placesBySource.get(source));
    }
}
