package org.statmux.simulation.rare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.statmux.simulation.chernoff.Exponents;
import org.statmux.simulation.chernoff.WindowGrid;

/** The tilted windows that runs are drawn from, for some levels together. */
final class Mixture {
    /** In slots, the observation ends this long before the next slot's cells arrive. */
    private static final double JUST_BEFORE = 0x1p-20;

    private static final double NEGLIGIBLE_LOG = 20;

    /** How long before the observation a run starts. */
    final double horizon;
    /** For how long the end of a run is observed; 0 for an instant. */
    final double observed;
    /**
     * How long after the windows the observation ends. The queue that the last slot's cells leave lasts through the
     * next slot; were it left out, the tilt would force cells that have no bearing on what is observed.
     */
    final double lag;
    /** The times before the end at which a run is noted: where windows or the observation begin, and the end. */
    final double[] marks;

    private final List<Component> components = new ArrayList<>();
    private final double[] cumulative;

    /**
     * One tilted window.
     *
     * @param mark the mark at which it begins
     * @param theta its tilt
     * @param serviceExponent the tilt of random service times
     * @param cumulant log E exp(θ · work in the window)
     * @param logShare the logarithm of the share of the runs that are drawn from it
     * @param stages how to draw from it
     */
    record Component(
            int mark,
            double theta,
            double serviceExponent,
            double cumulant,
            double logShare,
            List<Schedules.Stage> stages) {}

    /**
     * Creates the mixture.
     *
     * @param coarse the same sources on a grid that is fine enough for the time before a window
     * @param target what to sample
     * @param margin windows whose exponents are this far above the least are seldom drawn
     */
    Mixture(Exponents exponents, Exponents coarse, Targets.Target target, double margin) {
        double longest = target.horizon();
        WindowGrid grid = exponents.grid;
        Map<Shares.Key, Double> shares = Shares.of(exponents, target, margin);
        observed = target.observed();
        horizon = longest + observed;
        lag = exponents.setting.isSlotted() ? 1 - JUST_BEFORE : 0;
        List<Double> lengths = Stream.concat(
                        shares.keySet().stream().map(key -> grid.length(key.window())), Stream.of(observed - lag, 0.0))
                .distinct()
                .sorted(Comparator.reverseOrder())
                .toList();
        marks = lengths.stream().mapToDouble(length -> length).toArray();

        Schedules schedules = new Schedules(coarse, grid, horizon);
        double tilted = shares.values().stream().mapToDouble(share -> share).sum();
        components.add(new Component(0, 0, 0, 0, Math.log(1 - tilted), schedules.plain()));
        Map<Integer, List<Exponents.Preferences>> byTilt = new HashMap<>();
        shares.forEach((key, share) -> {
            List<Exponents.Preferences> preferences = byTilt.computeIfAbsent(
                    key.tilt(),
                    index -> IntStream.range(0, exponents.chains.size())
                            .mapToObj(chain -> exponents.preferences(index, chain, grid.last()))
                            .toList());
            Exponents.Tilt tilt = exponents.tilt(key.tilt());
            components.add(new Component(
                    lengths.indexOf(grid.length(key.window())),
                    tilt.theta,
                    tilt.serviceExponent,
                    tilt.cumulants[key.window()],
                    Math.log(share),
                    schedules.of(tilt.theta, preferences, key.window())));
        });
        cumulative = new double[components.size()];
        Arrays.setAll(cumulative, i -> Math.exp(components.get(i).logShare()) + (i == 0 ? 0 : cumulative[i - 1]));
    }

    int size() {
        return components.size();
    }

    Component draw(SplittableRandom random) {
        int found = Arrays.binarySearch(cumulative, random.nextDouble());
        return components.get(Math.min(found < 0 ? -found - 1 : found, cumulative.length - 1));
    }

    /**
     * Returns the logarithm of the part of a run that is its component's to count, over the component's share of the
     * runs. The components' parts of any run add up to 1, which is all that an unbiased estimate needs of them.
     *
     * @param net the work offered, less the cells served in random times, up to each mark
     * @param busy the time spent on such service up to each mark
     */
    double logPart(Component drawn, double[] net, double[] busy) {
        double own = logLikelihood(drawn, net, busy);
        double greatest = own + drawn.logShare();
        double sum = 0;
        for (Component component : components) {
            double term = logLikelihood(component, net, busy) + component.logShare();
            if (term > greatest) {
                sum = sum * Math.exp(greatest - term) + 1;
                greatest = term;
            } else if (term > greatest - NEGLIGIBLE_LOG) {
                sum += Math.exp(term - greatest);
            }
        }
        return own - greatest - Math.log(sum);
    }

    private static double logLikelihood(Component component, double[] net, double[] busy) {
        int end = net.length - 1;
        return component.theta() * (net[end] - net[component.mark()])
                + component.serviceExponent() * (busy[end] - busy[component.mark()])
                - component.cumulant();
    }
}
