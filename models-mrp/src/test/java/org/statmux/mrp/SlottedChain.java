package org.statmux.mrp;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.statmux.api.queue.Point;
import org.statmux.numerics.linear.Gth;

/** A multiplexer of geometric on-off sources as a plain Markov chain, with a bit for each source and a step for each slot. */
final class SlottedChain {
    record Source(int cells, double on, double off) {}

    private final int servers;

    /** The distribution of the cells present after a slot's arrivals. */
    private final double[] present;

    /** The cells in a slot that take each place in the system, from 1. */
    private final double[] joining;

    private double lost;
    private double offered;

    SlottedChain(List<Source> sources, int servers, int buffer) {
        this.servers = servers;
        int phases = 1 << sources.size();
        int size = phases * (Math.max(0, buffer - servers) + 1);
        double[][] moves = new double[size][size];
        for (int state = 0; state < size; state++) {
            int left = Math.max(0, Math.min(buffer, state / phases + cells(sources, state % phases)) - servers);
            for (int next = 0; next < phases; next++) {
                moves[state][left * phases + next] = chance(sources, state % phases, next);
            }
        }
        double[] shares = Gth.stationary(moves);
        present = new double[buffer + 1];
        joining = new double[buffer + 1];
        for (int state = 0; state < size; state++) {
            int total = state / phases + cells(sources, state % phases);
            present[Math.min(buffer, total)] += shares[state];
            lost += shares[state] * Math.max(0, total - buffer);
            offered += shares[state] * cells(sources, state % phases);
            for (int place = state / phases + 1; place <= Math.min(buffer, total); place++) {
                joining[place] += shares[state];
            }
        }
    }

    private static int cells(List<Source> sources, int phase) {
        return IntStream.range(0, sources.size())
                .map(i -> (phase >> i & 1) * sources.get(i).cells())
                .sum();
    }

    private static double chance(List<Source> sources, int from, int to) {
        double chance = 1;
        for (int i = 0; i < sources.size(); i++) {
            double ends = 1
                    / ((from >> i & 1) == 1
                            ? sources.get(i).on()
                            : sources.get(i).off());
            chance *= ((from ^ to) >> i & 1) == 1 ? ends : 1 - ends;
        }
        return chance;
    }

    /** Returns the value at a point, with a slot of one second. */
    double at(Point point) {
        double carried = Arrays.stream(joining).sum();
        return switch (point.metric().name()) {
            case "overflow" -> sum(present, q -> q > point.level().orElseThrow() ? 1 : 0);
            case "loss" -> lost / offered;
            case "full" -> present[present.length - 1];
            case "mean-queue" -> sum(present, q -> q);
            case "mean-waiting" -> sum(present, q -> Math.max(0, q - servers));
            case "mean-delay" -> sum(joining, place -> Math.ceil(place / servers)) / carried;
            case "delay-quantile" ->
                IntStream.iterate(1, slots -> slots + 1)
                        .filter(slots -> sum(joining, place -> Math.ceil(place / servers) <= slots ? 1 : 0)
                                >= point.quantile().orElseThrow() * carried)
                        .findFirst()
                        .orElseThrow();
            default -> throw new IllegalArgumentException(point.toString());
        };
    }

    private static double sum(double[] weights, DoubleUnaryOperator function) {
        return IntStream.range(0, weights.length)
                .mapToDouble(i -> weights[i] * function.applyAsDouble(i))
                .sum();
    }
}
