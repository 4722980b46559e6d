package org.statmux.numerics.laplace;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.statmux.numerics.scalar.Logs;

/**
 * Chooses contours, and the targets that share each.
 *
 * @param aim the relative error to aim for
 */
record ContourPlanner(Transform transform, RealAxis axis, double aim) {
    /** T over the longest time served. More than 1, to lessen the gain exp(c·t) on rounding errors. */
    private static final double STRETCH = 1.25;

    /** The stretches to try are this and up to so many doublings of it; each doubles the terms needed. */
    private static final int DOUBLINGS = 3;

    /** The ratio of the times that one contour serves. The terms needed grow in proportion to it. */
    static final double SPAN = 2;

    /** The share of the error that is left to aliasing, for a function that neither rises nor falls steeply. */
    private static final double ALIASING_SHARE = 2e-4;

    /** The logarithm of the growth of one term's rounding error in a sum of the usual length. */
    private static final double LOG_NOISE_GROWTH = Math.log(10);

    /** The logarithm of the factor by which a second contour must promise to lessen the error. */
    private static final double LOG_GAIN = Math.log(8);

    /** Targets with the contour that serves them. */
    record Batch(Contour contour, List<Target> targets) {}

    /**
     * A value to find again.
     *
     * @param logWanted the logarithm of an error that would do
     * @param logSoFar the logarithm of the error from aliasing and rounding so far
     */
    record Wish(Target target, double logWanted, double logSoFar) {}

    /** The best contour for a target alone, and the logarithm of the error that another may have to serve it. */
    private record Choice(Target target, double stretch, int index, double logAllowed) {}

    /** Returns contours that suit most functions, chosen without a look at the transform. */
    List<Batch> usual(List<Target> targets) {
        List<Batch> batches = new ArrayList<>();
        double shortest = Double.POSITIVE_INFINITY;
        for (Target target : targets.stream().sorted(latestFirst()).toList()) {
            if (elapsed(target) < shortest) {
                double halfPeriod = STRETCH * elapsed(target);
                batches.add(new Batch(new Contour(usualDamping() / halfPeriod, halfPeriod), new ArrayList<>()));
                shortest = elapsed(target) / SPAN;
            }
            batches.get(batches.size() - 1).targets().add(target);
        }
        return batches;
    }

    /**
     * Returns contours for the wishes that a better one would help. A value that later ones dwarf needs the contour through
     * its saddle point; one that earlier values dwarf needs a longer period.
     */
    List<Batch> fitted(List<Wish> wishes) {
        List<Choice> open = wishes.stream()
                .flatMap(wish -> choose(wish).stream())
                .sorted(Comparator.comparing(Choice::target, latestFirst()))
                .collect(Collectors.toCollection(ArrayList::new));
        List<Batch> batches = new ArrayList<>();
        while (!open.isEmpty()) {
            Batch batch = widest(open);
            Set<Target> served = new HashSet<>(batch.targets());
            open.removeIf(choice -> served.contains(choice.target()));
            batches.add(batch);
        }
        return batches;
    }

    private Optional<Choice> choose(Wish wish) {
        Target target = wish.target();
        Optional<Choice> choice = Optional.empty();
        double logBest = wish.logSoFar();
        for (int doubling = 0; doubling <= DOUBLINGS && logBest > wish.logWanted(); doubling++) {
            double stretch = Math.scalb(STRETCH, doubling);
            double halfPeriod = stretch * elapsed(target);
            double logAlias = logAlias(target, halfPeriod);
            int index = RealAxis.least(
                    j -> logError(target, halfPeriod, j, logAlias),
                    RealAxis.octaveNear(usualDamping() / 2 / halfPeriod));
            double logError = logError(target, halfPeriod, index, logAlias);
            if (logError < logBest - (logError < wish.logWanted() ? 0 : LOG_GAIN)) {
                logBest = logError;
                double logAllowed = logError < wish.logWanted() ? wish.logWanted() : logError + LOG_GAIN / 2;
                choice = Optional.of(new Choice(target, stretch, index, logAllowed));
            }
        }
        return choice;
    }

    /** Returns, of the contours that serve the first choice, the one that serves the most others. */
    private Batch widest(List<Choice> open) {
        Choice first = open.get(0);
        double halfPeriod = first.stretch() * elapsed(first.target());
        List<Choice> near = open.stream()
                .filter(choice -> choice.stretch() * elapsed(choice.target()) * 2 * SPAN >= halfPeriod)
                .toList();
        double[] logAliases = near.stream()
                .mapToDouble(choice -> logAlias(choice.target(), halfPeriod))
                .toArray();
        Batch widest = new Batch(new Contour(RealAxis.point(first.index()), halfPeriod), List.of(first.target()));
        for (int index = first.index();
                logError(first.target(), halfPeriod, index, logAliases[0]) <= first.logAllowed()
                        && index <= first.index() + 2 * RealAxis.OCTAVE;
                index++) {
            List<Target> served = new ArrayList<>();
            for (int i = 0; i < near.size(); i++) {
                Choice choice = near.get(i);
                if (logError(choice.target(), halfPeriod, index, logAliases[i]) <= choice.logAllowed()) {
                    served.add(choice.target());
                }
            }
            if (served.size() > widest.targets().size()) {
                widest = new Batch(new Contour(RealAxis.point(index), halfPeriod), served);
            }
            if (served.size() == near.size()) {
                break;
            }
        }
        return widest;
    }

    /** Returns the c·T for a function that neither rises nor falls steeply. */
    private double usualDamping() {
        return -Math.log(ALIASING_SHARE * aim) / 2;
    }

    private double logAlias(Target target, double halfPeriod) {
        return axis.logCeiling(target.function(), target.time() + 2 * halfPeriod);
    }

    private double logError(Target target, double halfPeriod, int index, double logAlias) {
        Contour contour = new Contour(RealAxis.point(index), halfPeriod);
        return Logs.sum(
                contour.logAliasWeight() + logAlias,
                contour.logGain(target.time()) + axis.logNoise(target.function(), index) + LOG_NOISE_GROWTH);
    }

    private double elapsed(Target target) {
        return Inversion.elapsed(target.time(), transform.onset(target.function()));
    }

    private Comparator<Target> latestFirst() {
        return Comparator.comparingDouble(target -> -elapsed(target));
    }
}
