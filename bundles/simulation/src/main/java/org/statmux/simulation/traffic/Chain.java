package org.statmux.simulation.traffic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.MarkovRate;

/**
 * One copy of a Markov source, with a rate in each state and moves that may bring a batch. Poisson cells are moves from
 * a state to itself. In slotted time, the rate of a move is its probability in a slot.
 */
public final class Chain {
    private static final Distribution ONE_CELL = new Deterministic(1);

    /**
     * A transition.
     *
     * @param to the state that it leads to
     * @param rate how often it is taken
     * @param size the batch that it brings, if any
     * @param logLift the logarithm of the factor by which the rate was raised beyond its tilt
     */
    public record Move(int to, double rate, @Nullable Distribution size, double logLift) {
        Move(int to, double rate, @Nullable Distribution size) {
            this(to, rate, size, 0);
        }
    }

    /** Copies that start with the same distribution over the states. */
    public static final class Cohort {
        final long copies;
        final double[] shares;

        Cohort(long copies, double[] shares) {
            this.copies = copies;
            this.shares = shares;
        }

        public long copies() {
            return copies;
        }

        public double[] shares() {
            return shares.clone();
        }
    }

    final Emission emission;
    final double[] rates;
    /** The work that each state brings in a unit of time: its rate, or the mean of its batches. */
    final double[] workRates;

    final Move[][] moves;
    /** The sum of the rates of each state's moves. */
    final double[] leaving;

    private final long copies;
    private final double[] stationary;

    private Chain(
            long copies,
            Emission emission,
            double[] rates,
            double[] workRates,
            double[] stationary,
            List<List<Move>> moves) {
        this.copies = copies;
        this.emission = emission;
        this.rates = rates;
        this.workRates = workRates;
        this.stationary = stationary;
        this.moves = new Move[rates.length][];
        this.leaving = new double[rates.length];
        for (int state = 0; state < rates.length; state++) {
            this.moves[state] = moves.get(state).toArray(new Move[0]);
            for (Move move : this.moves[state]) {
                leaving[state] += move.rate();
            }
        }
    }

    /** Returns so many copies of a chain, in the time of a link with this capacity. */
    public static Chain of(MarkovRate source, long copies, Emission emission, double capacity) {
        double[] rates = source.rates();
        List<List<Move>> moves = noMoves(rates.length);
        addMoves(moves, source.generator(), null, 1 / capacity);
        for (int state = 0; state < rates.length; state++) {
            rates[state] /= capacity;
            if (emission == Emission.POISSON && rates[state] > 0) {
                moves.get(state).add(0, new Move(state, rates[state], ONE_CELL));
            }
        }
        return new Chain(copies, emission, rates, rates, source.stationary(), moves);
    }

    /** Returns so many copies of a source of batches. */
    public static Chain of(BatchMatrices source, long copies, boolean slotted, double capacity) {
        // A whole Poisson class is one source, which in slots brings at most one batch.
        long merged = source.phases() == 1 ? copies : 1;
        List<List<Move>> moves = noMoves(source.phases());
        for (BatchMatrices.BatchStream stream : source.streams()) {
            addMoves(moves, stream.rates(), stream.size(), merged / capacity);
        }
        addMoves(moves, source.silent(), null, 1 / capacity);
        Emission emission = slotted ? Emission.SLOTTED : Emission.POISSON;
        double[] workRates = moves.stream()
                .mapToDouble(own -> own.stream()
                        .mapToDouble(move -> move.size() == null
                                ? 0
                                : move.rate() * move.size().mean())
                        .sum())
                .toArray();
        return new Chain(copies / merged, emission, new double[source.phases()], workRates, source.stationary(), moves);
    }

    /** Returns the chain as it runs backwards from its steady state: q*(j, i) = π(i) · q(i, j) / π(j). */
    public Chain reversed() {
        List<List<Move>> back = noMoves(states());
        for (int from = 0; from < moves.length; from++) {
            for (Move move : moves[from]) {
                double rate = move.rate() * (stationary[from] / stationary[move.to()]);
                if (rate > 0 && Double.isFinite(rate)) {
                    back.get(move.to()).add(new Move(from, rate, move.size()));
                }
            }
        }
        return new Chain(copies, emission, rates, workRates, stationary, back);
    }

    private static List<List<Move>> noMoves(int states) {
        return Stream.<List<Move>>generate(ArrayList::new).limit(states).toList();
    }

    private static void addMoves(List<List<Move>> moves, double[][] matrix, @Nullable Distribution size, double scale) {
        for (int from = 0; from < matrix.length; from++) {
            for (int to = 0; to < matrix.length; to++) {
                if (matrix[from][to] > 0) {
                    moves.get(from).add(new Move(to, matrix[from][to] * scale, size));
                }
            }
        }
    }

    public int states() {
        return rates.length;
    }

    public long copies() {
        return copies;
    }

    public double[] stationary() {
        return stationary.clone();
    }

    public List<Move> moves(int state) {
        return List.of(moves[state]);
    }

    /** Returns the rate at which a copy sends fluid in a state. */
    public double flow(int state) {
        return emission == Emission.FLUID ? rates[state] : 0;
    }

    /** Returns the work that a copy brings in a unit of time in each state, with batches at their mean. */
    public double[] workRates() {
        return workRates.clone();
    }

    /** Returns the distributions of the batches that moves bring. */
    public List<Distribution> sizes() {
        return List.copyOf(batchRates().keySet());
    }

    /** Returns, for each distribution of batches, how many all copies bring in a unit of time. */
    public Map<Distribution, Double> batchRates() {
        Map<Distribution, Double> batchRates = new LinkedHashMap<>();
        for (int state = 0; state < moves.length; state++) {
            for (Move move : moves[state]) {
                if (move.size() != null) {
                    batchRates.merge(move.size(), copies * stationary[state] * move.rate(), Double::sum);
                }
            }
        }
        return batchRates;
    }

    /** Returns the highest rate at which a copy changes state. */
    public double fastestChange() {
        return IntStream.range(0, states()).mapToDouble(this::changeRate).max().orElseThrow();
    }

    boolean isTwoStateFluid() {
        return emission == Emission.FLUID && states() == 2;
    }

    double effortOfMove() {
        return isTwoStateFluid() ? 0.6 : 1 + states() / 16.0;
    }

    /** Returns the moves of all copies in a unit of time. */
    public double moveRate() {
        return copies
                * IntStream.range(0, states())
                        .mapToDouble(i -> stationary[i] * leaving[i])
                        .sum();
    }

    /** Returns the longest mean stay in a state that is not all but ignorable; 0 if the state never changes. */
    double longestStay() {
        return IntStream.range(0, states())
                .filter(state -> states() > 1 && stationary[state] > Inflow.IGNORABLE_SHARE)
                .mapToDouble(state -> 1 / changeRate(state))
                .max()
                .orElse(0);
    }

    private double changeRate(int state) {
        return Arrays.stream(moves[state])
                .filter(move -> move.to() != state)
                .mapToDouble(Move::rate)
                .sum();
    }

    /** Returns the copies at time 0: all in the steady state, or so many of them sending and the others silent. */
    List<Cohort> cohorts(OptionalLong active) {
        if (active.isEmpty()) {
            return List.of(new Cohort(copies, stationary));
        }
        return Stream.of(given(true, active.getAsLong()), given(false, copies - active.getAsLong()))
                .filter(cohort -> cohort.copies > 0)
                .toList();
    }

    private Cohort given(boolean sending, long count) {
        double[] shares = new double[states()];
        Arrays.setAll(shares, state -> (rates[state] > 0) == sending ? stationary[state] : 0);
        double total = Arrays.stream(shares).sum();
        if (total == 0 && count > 0) {
            throw Inflow.cannotStart(sending);
        }
        return new Cohort(
                count, Arrays.stream(shares).map(share -> share / total).toArray());
    }
}
