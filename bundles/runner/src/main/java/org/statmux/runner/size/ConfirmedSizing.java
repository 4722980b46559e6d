package org.statmux.runner.size;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.statmux.api.Bias;
import org.statmux.api.Progress;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Value;
import org.statmux.runner.catalog.Method;
import org.statmux.runner.result.Check;
import org.statmux.runner.result.Finding;
import org.statmux.runner.scenario.Definedness;
import org.statmux.runner.scenario.Scenario;
import org.statmux.runner.scenario.Target;
import org.statmux.runner.solve.Inquiry;
import org.statmux.runner.solve.Sampler;

/**
 * A search with a quick method, corrected and confirmed by sampling. The quick method's curve is shifted to pass through
 * the latest sample, and the next sample is taken a little inside where it then crosses the limit. The search ends at a
 * value that sampling shows to be safe, and that lies close enough to that aim.
 */
public final class ConfirmedSizing {
    /** How far inside the limit to aim, as a share of the value sought: where that is cheap to confirm, and at most. */
    private static final double AIM = 0.004;

    private static final double WIDEST_AIM = 0.012;
    /** Margins in a target's own value, as logarithms. A sample costs the inverse square of the margin that it shows. */
    private static final double LEAST_MARGIN = 0.01;

    private static final double CHEAP_MARGIN = 0.07;
    private static final double GREATEST_MARGIN = 0.2;

    /** A network is sampled packet by packet, so a margin that is cheap to show is wider there. */
    private static final double CHEAP_MARGIN_IN_NETWORK = 0.16;
    /** A safe value this close to the aim, or to one that is not safe, is not worth another sample. */
    private static final double CLOSE = 0.003;
    /** The most by which the value found may exceed the true one, where time allows. */
    private static final double MOST_WASTE = 0.025;
    /** The first step from a sample that has no estimate to go by. */
    private static final double BLIND_STEP = 0.04;

    private static final int MOST_SAMPLES = 14;
    private static final String LOOSE = "Sampling ran out of time, so this value is safe but may not be close to the"
            + " true one. More time, as in --method auto:confirm=2min, narrows the range.";

    private final Unknown unknown;
    private final Sampler sampler;
    private final Optional<Method> quickMethod;
    private final Optional<Trials> quick;
    private final List<Target> targets;
    private final Progress progress;
    private final List<Reading> readings = new ArrayList<>();

    private Span span;
    private double spent;

    /** The safest value tried at which a network does not work at all. */
    private OptionalDouble ruledOut = OptionalDouble.empty();

    /** Prepares a search, whose answer is also checked against the requirements. */
    public ConfirmedSizing(
            Sampler sampler, Optional<Method> quick, Unknown unknown, List<Target> requirements, Progress progress) {
        this.unknown = unknown;
        this.sampler = sampler;
        this.quickMethod = quick;
        this.quick = quick.map(method -> new Trials(
                method,
                unknown,
                requirements,
                Double.POSITIVE_INFINITY,
                Optional.empty(),
                () -> progress.isCancelled()));
        this.targets = unknown.targetsWith(requirements);
        this.progress = progress;
        this.span = unknown.span();
    }

    /** Returns the confirmed value; empty if sampling cannot settle one in its time. */
    public Optional<Sized> search() {
        try {
            return new Foregone(unknown)
                    .answer()
                    .or(() -> unknown.isBesideThePoint()
                            ? verdict(unknown.scenario()).map(stated -> Conclusion.besideThePoint(unknown, stated))
                            : start().stream().boxed().findFirst().flatMap(this::correct));
        } catch (CancellationException cancelled) {
            Map<Double, Finding.Answered> sampled =
                    readings.stream().collect(Collectors.toMap(reading -> reading.value, reading -> reading.answered));
            return Optional.of(
                    sampled.isEmpty() && quick.isPresent()
                            ? Conclusion.interrupted(
                                    unknown,
                                    quick.get().answered(),
                                    ", by " + quickMethod.orElseThrow().label())
                            : Conclusion.interrupted(unknown, sampled, ", by sampling"));
        }
    }

    /** Returns the quick method's answer; empty if that lies at an end of the span where nothing can be sampled. */
    private OptionalDouble start() {
        if (quick.isEmpty()) {
            return OptionalDouble.of(span.start());
        }
        DoubleUnaryOperator excess = value -> quick.get().excess(value, Check::tested);
        Boundary boundary = new Boundary(span, excess, CLOSE / 2);
        Boundary.Crossing crossing = boundary.from(span.start(), Sizing.FIRST_STRIDE);
        OptionalDouble dip =
                crossing.meets().isEmpty() && unknown.mayDip() ? Dip.of(span, excess) : OptionalDouble.empty();
        if (dip.isPresent() && excess.applyAsDouble(dip.getAsDouble()) > 0) {
            // The quick method errs to the safe side, so the targets may yet be met there.
            return dip;
        } else if (dip.isPresent()) {
            crossing = boundary.from(dip.getAsDouble(), Sizing.FIRST_STRIDE);
        }
        if (crossing.meets().isPresent() && crossing.misses().isPresent()) {
            // A sample right at the limit would take longest, and could not be the last.
            double found = crossing.meets().getAsDouble();
            return OptionalDouble.of(found == 0 || span.whole() ? found : span.atSafety(span.safety(found) + AIM));
        }
        double end = crossing.meets().orElse(crossing.misses().orElse(0));
        boolean canBeSampled =
                end == 0 || (unknown.scenario().isNetwork() && (end == span.safestEnd() || unknown.isWeight()));
        return quick.get().answered().isEmpty()
                ? OptionalDouble.of(span.start())
                : canBeSampled ? OptionalDouble.of(end) : OptionalDouble.empty();
    }

    private Optional<Finding.Answered> verdict(Scenario scenario) {
        return sampler.verdict(scenario, targets, quickMethod, () -> progress.isCancelled());
    }

    private Optional<Sized> correct(double start) {
        OptionalDouble next = OptionalDouble.of(rounded(start));
        // A search that has nothing safe and close to show yet gets half as long again.
        while (next.isPresent()
                && readings.size() < MOST_SAMPLES
                && spent
                        < sampler.seconds()
                                * (safe().filter(safe -> waste(safe) <= MOST_WASTE)
                                                .isPresent()
                                        ? 1
                                        : 1.5)) {
            double value = next.getAsDouble();
            progress.report(readings.size() / (readings.size() + 1.0));
            if (unknown.scenario().isNetwork()
                    && !readings.isEmpty()
                    && unknown.at(value).isUnworkable()) {
                next = nextToTheUnworkable(value);
                continue;
            }
            Optional<Finding.Answered> verdict = verdict(unknown.at(value));
            // A sample that was cut short must not steer the search.
            progress.checkCancelled();
            if (verdict.isEmpty()) {
                next = value == rounded(start) && readings.isEmpty() ? lessRare(value) : OptionalDouble.empty();
                continue;
            }
            if (unknown.isWholeBuffer(verdict.get()) && !span.whole()) {
                span = span.inWholeNumbers();
                value = Math.floor(value);
            }
            spent += Sampler.spent(verdict.get());
            readings.add(new Reading(unknown, value, verdict.get()));
            next = next();
        }

        return safe().map(this::conclude)
                .or(() -> unsafe().filter(reading -> reading.value == span.safestEnd())
                        .map(reading -> Conclusion.missedAt(unknown, reading.value, reading.answered)));
    }

    /** Where the quick method overstates a network's loss, that may be too rare to sample at its answer, yet not at the true one. */
    private OptionalDouble lessRare(double value) {
        if (!unknown.scenario().isNetwork()
                || quick.isEmpty()
                || !(quick.get().at(value) instanceof Finding.Answered answered)
                || answered.trust().bias() != Bias.OVERSTATES) {
            return OptionalDouble.empty();
        }
        double factor = answered.trust().errorFactor();
        ToDoubleFunction<Check> corrected =
                check -> check.tested() / (Definedness.isLoss(check.target().metric()) ? factor : 1);
        Boundary.Crossing crossing =
                new Boundary(span, at -> quick.get().excess(at, corrected), CLOSE).from(value, BLIND_STEP);
        return crossing.meets().stream()
                .map(this::rounded)
                .filter(other -> crossing.misses().isPresent() && span.safety(other) < span.safety(value) - WIDEST_AIM)
                .findFirst();
    }

    /** Finds where a network stops working, which takes no sample, and returns the value just inside if that is new. */
    private OptionalDouble nextToTheUnworkable(double value) {
        Boundary.Crossing edge = new Boundary(
                        span, at -> unknown.at(at).isUnworkable() ? Double.POSITIVE_INFINITY : -1, CLOSE / 10)
                .from(Math.max(value, span.start() * 1e-6), BLIND_STEP);
        boolean isNew = ruledOut.isEmpty();
        ruledOut = edge.misses();
        return edge.meets().stream()
                .map(this::rounded)
                .filter(inside -> isNew
                        && ruledOut.isPresent()
                        && readings.stream().noneMatch(reading -> reading.value == inside))
                .findFirst();
    }

    /** Returns the value to sample next; empty if the search is done. */
    private OptionalDouble next() {
        Reading latest = readings.get(readings.size() - 1);
        double safe = safe().map(reading -> span.safety(reading.value)).orElse(Double.POSITIVE_INFINITY);
        double unsafe = unsafe().map(reading -> span.safety(reading.value)).orElse(Double.NEGATIVE_INFINITY);
        Curves curves = curves(latest);
        double atLimit = safety(curves.crossing(target -> 0));
        double aim = aim(curves, atLimit);
        double slack = Math.max(CLOSE, 0.75 * (aim - atLimit));
        boolean isBlind = !latest.hasEstimate() || !Double.isFinite(aim);
        if (safe - unsafe <= slack
                || (!isBlind
                        && safe().filter(reading -> isClose(reading, safe - aim, slack))
                                .isPresent())) {
            return OptionalDouble.empty();
        }
        double proposal = Double.isFinite(safe - unsafe)
                ? within(unsafe, safe, isBlind ? Double.NaN : aim)
                : beyond(latest, isBlind ? Double.NaN : aim);
        double value = rounded(span.atSafety(proposal));
        if (span.whole() && (span.safety(value) >= safe || span.safety(value) <= unsafe)) {
            // The aim lies between two whole numbers: the next one is worth a sample only if it may meet the targets.
            Reading from = safe().orElse(latest);
            value = span.moved(from.value, 1, safe().isPresent() != span.moreIsSafer());
            if (safe().isPresent()
                    && !isBlind
                    && span.safety(value) < safety(curves.crossing(target -> -latest.halfWidth(target)))) {
                return OptionalDouble.empty();
            }
        }
        return span.safety(value) > unsafe && span.safety(value) < safe
                ? OptionalDouble.of(value)
                : OptionalDouble.empty();
    }

    /** Returns whether a safe sample that lies so far past the aim leaves nothing worth gaining. */
    private boolean isClose(Reading safe, double past, double slack) {
        // An aim that was rounded to one of few whole numbers says little.
        boolean isCoarse = span.whole() && safe.value * WIDEST_AIM < 1;
        return safe.hasEstimate()
                && past <= slack
                && ((past <= CLOSE && !isCoarse)
                        || isRough(safe)
                        || span.safety(safe.value) - furthest(safe, Reading.CLEARANCE) <= MOST_WASTE);
    }

    /** Returns the safety at which the targets would be met if a sample were too high by so many half-widths. */
    private double furthest(Reading reading, double halfWidths) {
        return safety(curves(reading)
                .crossing(target -> reading.isMeasured(target)
                        ? halfWidths * (reading.least[target] - reading.excess[target])
                        : 0));
    }

    /** Returns whether a sample ran out of time, and so is as precise as any will be. */
    private boolean isRough(Reading reading) {
        return Sampler.spent(reading.answered) > 0.8 * sampler.verdictSeconds();
    }

    /** Returns the safety to aim at. The flatter the curves, the more of the value a margin costs. */
    private double aim(Curves curves, double atLimit) {
        Reading latest = curves.through();
        double cheap = unknown.scenario().isNetwork() ? CHEAP_MARGIN_IN_NETWORK : CHEAP_MARGIN;
        double aim = Math.min(atLimit + AIM, safety(curves.crossing(target -> GREATEST_MARGIN)));
        if (aim == atLimit + AIM) {
            aim = Math.max(aim, Math.min(atLimit + WIDEST_AIM, safety(curves.crossing(target -> cheap))));
        }
        // A sample shows no margin that is small beside the half-width that its time allows. On a flat curve the margin
        // also shrinks by steps, since a sample that lands on the limit takes all of that time.
        double widths = Math.max(
                2.2 * Math.sqrt(Math.min(1, Sampler.spent(latest.answered) / sampler.verdictSeconds())),
                aim == atLimit + WIDEST_AIM ? 0.6 : 0);
        return Math.max(
                aim, safety(curves.crossing(target -> Math.max(LEAST_MARGIN, widths * latest.halfWidth(target)))));
    }

    /** Keeps off the ends of the bracket, so that it narrows however wrong the curves are. */
    private double within(double unsafe, double safe, double aim) {
        double edge = (safe - unsafe) * (readings.size() > 3 ? 0.2 : 0.02);
        return Double.isNaN(aim) ? (unsafe + safe) / 2 : Math.max(unsafe + edge, Math.min(safe - edge, aim));
    }

    /** With samples on one side only, the steps double once the curves have twice failed to reach the other. */
    private double beyond(Reading latest, double aim) {
        double here = span.safety(latest.value);
        double last = readings.size() < 2 ? 0 : Math.abs(here - span.safety(readings.get(readings.size() - 2).value));
        double direction = latest.isSafe() ? -1 : 1;
        double step = Double.isNaN(aim)
                ? Math.max(BLIND_STEP, 2 * last)
                : Math.max(direction * (aim - here), readings.size() > 2 ? 2 * last : CLOSE);
        return here + direction * step;
    }

    /** Returns by how much the safety of a safe sample may exceed that of the true value. */
    private double waste(Reading safe) {
        double doubt = safe.hasEstimate() ? furthest(safe, 1) : Double.NEGATIVE_INFINITY;
        double refuted = readings.stream()
                .filter(Reading::surelyMisses)
                .mapToDouble(reading ->
                        span.safety(span.whole() ? span.moved(reading.value, 1, span.moreIsSafer()) : reading.value))
                .max()
                .orElse(Double.NEGATIVE_INFINITY);
        double unworkable = ruledOut.stream().map(span::safety).findFirst().orElse(Double.NEGATIVE_INFINITY);
        return Math.max(0, span.safety(safe.value) - Math.max(Math.max(doubt, refuted), unworkable));
    }

    private Sized conclude(Reading found) {
        double waste = waste(found);
        double furthest = span.safety(found.value) - waste;
        double other = span.whole()
                ? Math.rint(span.atSafety(furthest))
                : Math.min(found.value, unknown.rounded(span.atSafety(furthest), RoundingMode.FLOOR));
        Value value = Point.of(unknown.goal().metric())
                .has(found.value)
                .withConfidence(Math.min(other, found.value), Math.max(other, found.value));
        Finding.Answered answered = unknown.asksMore()
                ? sampler.complete(
                        found.answered,
                        new Inquiry(unknown.at(found.value), targets, Inquiry.Extent.STATED),
                        quickMethod,
                        () -> progress.isCancelled())
                : found.answered;
        boolean isLoose = waste > MOST_WASTE && (spent >= sampler.seconds() || isRough(found));
        List<String> notes = new ArrayList<>(isLoose ? List.of(LOOSE) : List.of());
        double beyond = span.moved(found.value, 1 + 2 * WIDEST_AIM, !span.moreIsSafer());
        Optional<Check> binding = Optional.empty();
        if (beyond == found.value && found.value > 0) {
            notes.add(Conclusion.endOfSpan(unknown, found.value));
        } else if (unknown.goal().targets().size() > 1 || unknown.scenario().isNetwork()) {
            binding = curves(found).binding().stream()
                    .mapToObj(unknown.helpedChecks(found.answered)::get)
                    .findFirst();
            if (binding.isEmpty()) {
                Conclusion.ruledOut(unknown, beyond).ifPresent(notes::add);
            }
        }
        return Conclusion.sized(
                unknown,
                found.value,
                value,
                Conclusion.boundBy(unknown, answered, binding).withNotes(notes),
                quick);
    }

    private Curves curves(Reading through) {
        return new Curves(unknown, span, quick, through, through.isSafe() ? unsafe() : safe());
    }

    /** Returns the least safe of the samples that meet the targets. */
    private Optional<Reading> safe() {
        return readings.stream().filter(Reading::isSafe).min(bySafety());
    }

    /** Returns the safest of the others. */
    private Optional<Reading> unsafe() {
        return readings.stream().filter(reading -> !reading.isSafe()).max(bySafety());
    }

    private Comparator<Reading> bySafety() {
        return Comparator.comparingDouble(reading -> span.safety(reading.value));
    }

    private double safety(OptionalDouble value) {
        return value.isPresent() ? span.safety(value.getAsDouble()) : Double.POSITIVE_INFINITY;
    }

    private double rounded(double value) {
        return span.whole() && span.moreIsSafer()
                ? Math.ceil(value - 1e-9)
                : Math.min(span.most(), unknown.rounded(span.whole() ? value + 1e-9 : value, RoundingMode.CEILING));
    }
}
