package org.statmux.spectral.steady;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.statmux.api.Progress;
import org.statmux.api.model.MarkovFluid;
import org.statmux.api.model.MarkovFluid.FluidClass;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Question;
import org.statmux.api.traffic.MarkovRate;

/** Sources on a link, with a question about every metric. */
record Scenario(List<FluidClass> classes, Link link, Question question) {
    static final double INFINITE = Double.POSITIVE_INFINITY;

    static Scenario of(double capacity, double buffer, FluidClass... classes) {
        Question question =
                Question.of().withMetrics(SteadyFluid.METRICS).atLevels(0).atQuantiles(0.99);
        return new Scenario(List.of(classes), Link.of(capacity).withBuffer(buffer), question);
    }

    static FluidClass onOff(int count, double peak, double onPeriod, double offPeriod) {
        return chain(count, new double[] {0, peak}, new double[][] {{0, 1 / offPeriod}, {1 / onPeriod, 0}});
    }

    /** Returns a class from the rates between its phases; the diagonal is filled in. */
    static FluidClass chain(int count, double[] rates, double[][] moves) {
        for (int i = 0; i < moves.length; i++) {
            moves[i][i] = 0;
            moves[i][i] = -Arrays.stream(moves[i]).sum();
        }
        return new FluidClass("source", MarkovRate.of(moves, rates), count);
    }

    /** Returns a small mix with extreme loads, time scales and buffers; whole peaks and capacities give zero drifts. */
    static Scenario random(long seed, int mostPhases, int mostStates) {
        SplittableRandom random = new SplittableRandom(seed);
        double spread = random.nextBoolean() ? 1 : 3;
        boolean whole = random.nextBoolean();
        int kinds = random.nextInt(1, 4);
        List<FluidClass> classes = new ArrayList<>();
        for (int c = 0; c < kinds; c++) {
            int phases = random.nextInt(2, mostPhases + 1);
            double scale = power(random, -spread, spread);
            double[] rates = new double[phases];
            double[][] moves = new double[phases][phases];
            for (int i = 0; i < phases; i++) {
                rates[i] = i == 0 ? 0 : whole ? random.nextInt(1, 4) : power(random, -1, 1);
                moves[i][random.nextInt(phases)] = scale * power(random, -1, 1);
                moves[i][(i + 1) % phases] = scale * power(random, i == 0 ? -2 * spread : -1, 1);
            }
            int most = (int) Math.pow(mostStates, 1.0 / (kinds * (phases - 1))) - 1;
            classes.add(chain(1 + random.nextInt(Math.max(1, most)), rates, moves));
        }
        MarkovFluid fluid = new MarkovFluid(classes);
        double mean = fluid.meanRate();
        double peak = classes.stream()
                .mapToDouble(c -> c.count() * c.chain().peakRate())
                .sum();
        double capacity = switch (random.nextInt(6)) {
            case 0 -> mean * power(random, -1, 1);
            case 1 -> mean * (1 + random.nextInt(-1, 2) * power(random, -6, -1));
            case 2 -> Math.ceil(mean * random.nextDouble(1, 2));
            case 3 -> mean * random.nextDouble(1, 2);
            default -> random.nextDouble(mean, 1.05 * peak);
        };
        double buffer =
                capacity > mean * (1 + 1e-5) && random.nextInt(3) == 0 ? INFINITE : power(random, -spread, 2 * spread);
        double reach = Math.min(buffer, power(random, 0, 2 * spread));
        return of(capacity, buffer, classes.toArray(FluidClass[]::new))
                .atLevels(0, 0.01 * reach, 0.3 * reach, 0.97 * reach);
    }

    Scenario atLevels(double... levels) {
        return new Scenario(classes, link, question.atLevels(levels));
    }

    Scenario asking(Metric... metrics) {
        return new Scenario(classes, link, question.withMetrics(List.of(metrics)));
    }

    MarkovFluid fluid() {
        return new MarkovFluid(classes);
    }

    Answer solve() {
        return SteadyFluid.solve(fluid(), link, question, Progress.NONE);
    }

    double value(Metric metric) {
        return asking(metric).solve().values().get(0).value();
    }

    private static double power(SplittableRandom random, double least, double most) {
        return Math.pow(10, random.nextDouble(least, most));
    }
}
