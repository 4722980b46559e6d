package org.statmux.benchmarks.trust;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws sources of every model. The draws are the same in every wording. */
final class RandomSources {
    private static final List<String> MARKOVIAN = List.of("exponential", "exponential", "erlang", "hyperexponential");
    private static final List<String> GENERAL = List.of("deterministic", "table", "pareto", "lognormal", "weibull");

    private final Dice dice;
    private final Wording wording;
    private final double spread;

    /** Takes the ratio of the longest time scale to the shortest. */
    RandomSources(Dice dice, Wording wording, double spread) {
        this.dice = dice;
        this.wording = wording;
        this.spread = spread;
    }

    /** Returns the model and parameters of a source with about this peak rate. */
    String source(String model, double peak) {
        return switch (model) {
            case "on-off" -> onOff(peak, List.of("exponential"));
            case "phased" -> onOff(peak, MARKOVIAN);
            case "general" ->
                onOff(peak, dice.chance(0.5) ? GENERAL : List.of("deterministic", "table", "exponential"));
            case "constant" -> constant(peak);
            case "video" -> moments("video", peak) + ", steps: " + dice.whole(1, 4);
            case "gaussian" -> moments("gaussian", peak);
            case "markov" -> markov(dice.whole(2, 3), peak, false);
            case "batch-markov" -> markov(dice.whole(2, 3), peak, true);
            case "poisson" -> poisson(peak);
            case "bmap" -> bmap(peak);
            case "markov-renewal" -> renewal(peak);
            default -> throw new IllegalArgumentException(model);
        };
    }

    /** Returns a distribution of any kind, with a mean of 1. */
    String service() {
        return distribution(dice.oneOf(dice.chance(0.7) ? MARKOVIAN : GENERAL), 1, Wording::number)
                .replace(", mean: 1", "");
    }

    private double time() {
        return spread > 100 && dice.chance(0.5)
                ? dice.oneOf(1, spread / 2) * dice.between(1, 2)
                : dice.between(1, spread);
    }

    private String period(List<String> kinds, double mean) {
        return distribution(dice.oneOf(kinds), mean, wording::time);
    }

    private String distribution(String kind, double mean, DoubleFunction<String> unit) {
        String start = "{distribution: " + kind + ", mean: " + unit.apply(mean);
        return switch (kind) {
            case "erlang" -> start + ", stages: " + dice.whole(1, 3) + "}";
            case "hyperexponential" -> start + ", scv: " + dice.oneOf(1, 1.5, 4, 30) + "}";
            case "pareto" -> start + ", shape: " + dice.oneOf(1.2, 2, 2.5, 6) + "}";
            case "lognormal" -> start + ", scv: " + dice.oneOf(0.01, 0.5, 4) + "}";
            case "weibull" -> start + ", shape: " + dice.oneOf(0.5, 1, 3) + "}";
            case "table" ->
                "{distribution: table, values: [%s, %s], probabilities: [0.75, 0.25]}"
                        .formatted(unit.apply(Math.ceil(mean / 2)), unit.apply(Math.ceil(2.5 * mean)));
            default -> start + "}";
        };
    }

    private String batch() {
        double mean = dice.oneOf(1, 1, 2, 3, 7);
        return switch (dice.whole(0, 7)) {
            case 0, 1, 2 -> wording.work(mean);
            case 3, 4 -> distribution("geometric", mean, wording::work);
            case 5, 6 -> distribution("table", mean, wording::work);
            default -> distribution(dice.oneOf(List.of("erlang", "pareto", "lognormal")), 1.5 * mean, wording::work);
        };
    }

    private String onOff(double peak, List<String> kinds) {
        double on = time();
        double off = time();
        String onPeriod = period(kinds, on);
        String offPeriod = period(kinds, off);
        if (wording != Wording.RESTATED) {
            return "on-off, peak: %s, on-period: %s, off-period: %s".formatted(wording.rate(peak), onPeriod, offPeriod);
        }
        return kinds.size() == 1
                ? "markov, generator: [[-%1$s, %1$s], [%2$s, -%2$s]], rates: [%3$s, 0]".formatted(1 / on, 1 / off, peak)
                : "markov-renewal, transitions: [[0, 1], [1, 0]], sojourns: [%s, %s], rates: [%s, 0]"
                        .formatted(onPeriod, offPeriod, peak);
    }

    private String constant(double peak) {
        String rate = wording.rate(peak * dice.oneOf(0, 0.1, 0.5, 1));
        return wording == Wording.RESTATED
                ? "markov, generator: [[0]], rates: [" + rate + "]"
                : "constant, rate: " + rate;
    }

    private String moments(String model, double peak) {
        double mean = peak * dice.between(0.1, 1);
        return "%s, mean: %s, std-dev: %s, decay: %s"
                .formatted(
                        model,
                        wording.rate(mean),
                        wording.rate(mean * dice.between(0.03, 2)),
                        wording.frequency(1 / time()));
    }

    /** Returns an on-off source whose two periods each have from a quarter of so many stages to all of them. */
    String erlangOnOff(double peak, int mostStages) {
        Supplier<String> period = () -> "{distribution: erlang, mean: %s, stages: %s}"
                .formatted(wording.time(time()), dice.whole(mostStages / 4, mostStages));
        return "on-off, peak: %s, on-period: %s, off-period: %s"
                .formatted(wording.rate(peak), period.get(), period.get());
    }

    String markov(int states, double peak, boolean inBatches) {
        double[][] generator = moves(states, () -> 1 / time());
        for (int state = 0; state < states; state++) {
            generator[state][state] = -Arrays.stream(generator[state]).sum();
        }
        String start = "markov, generator: " + matrix(generator, wording::frequency) + ", rates: ";
        double[] rates = rates(states, peak);
        return inBatches
                ? start + row(rates, rate -> wording.frequency(rate / 4)) + ", batch: " + batch()
                : start + row(rates, wording::rate);
    }

    private String poisson(double peak) {
        String rate = wording.frequency(peak * dice.between(0.01, 0.3));
        return (wording == Wording.RESTATED
                        ? "markov, generator: [[0]], rates: [" + rate + "]"
                        : "poisson, rate: " + rate)
                + ", batch: " + batch();
    }

    private String bmap(double peak) {
        int phases = dice.whole(1, 3);
        List<double[][]> matrices = new ArrayList<>();
        matrices.add(moves(phases, () -> 0.3 / time()));
        for (int size = dice.whole(1, 3); size > 0; size--) {
            double[][] arrivals = new double[phases][phases];
            for (double[] row : arrivals) {
                Arrays.setAll(row, to -> dice.chance(0.5) ? peak * dice.between(0.003, 0.1) : 0);
            }
            matrices.add(arrivals);
        }
        for (int phase = 0; phase < phases; phase++) {
            int from = phase;
            matrices.get(0)[from][from] = -matrices.stream()
                    .flatMapToDouble(matrix -> Arrays.stream(matrix[from]))
                    .sum();
        }
        return "bmap, matrices: "
                + matrices.stream()
                        .map(matrix -> matrix(matrix, wording::frequency))
                        .toList();
    }

    private String renewal(double peak) {
        int states = dice.whole(2, 3);
        double[][] transitions = moves(states, () -> dice.between(0.1, 1));
        for (int state = 0; state < states; state++) {
            transitions[state][state] = dice.oneOf(0, 0, 0.5);
            double[] row = transitions[state];
            double sum = Arrays.stream(row).sum();
            Arrays.setAll(row, to -> row[to] / sum);
        }
        List<String> kinds = dice.chance(0.7) ? MARKOVIAN : List.of("deterministic", "table", "exponential");
        Supplier<List<String>> periods =
                () -> Stream.generate(() -> period(kinds, time())).limit(states).toList();
        List<?> sojourns = dice.chance(0.8)
                ? periods.get()
                : Stream.generate(periods).limit(states).toList();
        return "markov-renewal, transitions: %s, sojourns: %s, rates: %s"
                .formatted(matrix(transitions, Wording::number), sojourns, row(rates(states, peak), wording::rate));
    }

    /** Returns the weights of a ring of states with some shortcuts. */
    private double[][] moves(int states, Supplier<Double> weight) {
        double[][] moves = new double[states][states];
        for (int state = 0; state < states; state++) {
            int from = state;
            IntToDoubleFunction move =
                    to -> to != from && (to == (from + 1) % states || dice.chance(1.5 / Math.max(3, states)))
                            ? weight.get()
                            : 0;
            Arrays.setAll(moves[from], move);
        }
        return moves;
    }

    private double[] rates(int states, double peak) {
        return IntStream.range(0, states)
                .mapToDouble(state -> state == 0 ? peak : peak * dice.oneOf(0, 0, 0, 0.5, 1))
                .toArray();
    }

    private static String row(double[] values, DoubleFunction<String> unit) {
        return Arrays.stream(values).mapToObj(unit).toList().toString();
    }

    private static String matrix(double[][] rows, DoubleFunction<String> unit) {
        return Arrays.stream(rows).map(row -> row(row, unit)).toList().toString();
    }
}
