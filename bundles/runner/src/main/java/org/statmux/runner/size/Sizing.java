package org.statmux.runner.size;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.statmux.api.Progress;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Dimension;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Value;
import org.statmux.api.traffic.Emission;
import org.statmux.runner.catalog.Method;
import org.statmux.runner.result.Check;
import org.statmux.runner.result.Finding;
import org.statmux.runner.result.Labels;
import org.statmux.runner.scenario.Scenario;
import org.statmux.runner.scenario.Target;
import org.statmux.runner.solve.Inquiry;
import org.statmux.runner.solve.Solving;
import org.statmux.runner.solve.Unreported;
import org.statmux.runner.text.Numbers;

/** One search, with one method. */
public final class Sizing {
    private static final double TOLERANCE = 1e-7;
    private static final double NOISY_TOLERANCE = 2e-3;
    private static final double FIRST_STRIDE = 0.15;
    private static final double USUAL_TRIALS = 12;

    /** A finding, with the scenario that it is about. */
    public record Sized(Scenario scenario, Finding finding) {}

    private final Method method;
    private final Unknown unknown;
    private final List<Target> targets;
    private final double patience;
    private final Progress progress;
    private final TreeMap<Double, Finding> trials = new TreeMap<>();

    /** The size of one step of the span: 1, unless the capacity must be a multiple of a rate. */
    private double scale = 1;

    /** Prepares a search, whose answer is also checked against the requirements. */
    public Sizing(Method method, Unknown unknown, List<Target> requirements, double patience, Progress progress) {
        this.method = method;
        this.unknown = unknown;
        this.targets = Stream.concat(unknown.goal().targets().stream(), requirements.stream())
                .toList();
        this.patience = patience;
        this.progress = progress;
    }

    public Sized search() {
        Optional<String> hopeless = hopeless();
        if (hopeless.isPresent()) {
            Answer none = Answer.builder(Quality.EXACT).build();
            return new Sized(unknown.scenario(), new Finding.Answered(none, Optional.empty(), List.of(), hopeless));
        }
        Span span = span();
        boolean noisy = isNoisy();
        Boundary boundary = new Boundary(span, x -> excess(x, Check::tested), noisy ? NOISY_TOLERANCE : TOLERANCE);
        Boundary.Crossing crossing = boundary.from(span.start(), FIRST_STRIDE);
        if (!noisy && !unknown.isBuffer() && answers().anyMatch(a -> a.answer().quality() == Quality.APPROXIMATION)) {
            crossing = boundary.furthest(crossing);
        }
        if (crossing.meets().isEmpty()) {
            return notFound(crossing.misses().orElseThrow());
        }
        double found = crossing.meets().getAsDouble();
        Value value = Point.of(unknown.goal().metric()).has(found * scale);
        if (isNoisy()) {
            double other = new Boundary(span, x -> excess(x, Check::favourable), NOISY_TOLERANCE)
                    .from(found, 0.01)
                    .meets()
                    .orElse(found);
            value = value.withConfidence(Math.min(found, other) * scale, Math.max(found, other) * scale);
        }
        return found(value, found, crossing.misses(), span);
    }

    /** Fits the span to the method: whole cells for a buffer, and multiples of a rate if it takes no other capacity. */
    private Span span() {
        Span span = unknown.span();
        Finding first = trial(span.start());
        if (unknown.isBuffer()
                && unknown.scenario().units().work().isCell()
                && first instanceof Finding.Answered answered
                && answered.emission().filter(e -> e != Emission.FLUID).isPresent()) {
            return new Span(Math.ceil(span.start()), 0, Math.ceil(span.most()), true, true);
        }
        OptionalDouble quantum = unknown.rateQuantum();
        if (unknown.isCapacity() && quantum.isPresent()) {
            double rate = quantum.getAsDouble();
            double multiple = Math.ceil(span.start() / rate);
            boolean onMultiple = Math.abs(span.start() / rate - Math.rint(span.start() / rate)) < 1e-9;
            if ((first instanceof Finding.Unanswered || onMultiple)
                    && trial(multiple * rate) instanceof Finding.Answered
                    && trial((multiple + 0.37) * rate) instanceof Finding.Unanswered) {
                scale = rate;
                return new Span(multiple, 1, Math.ceil(span.most() / rate), true, true);
            }
        }
        return span;
    }

    /** Knows without a trial that no buffer loses less than what exceeds the capacity. */
    private Optional<String> hopeless() {
        double load = unknown.scenario().load();
        boolean beyond = unknown.isBuffer()
                && !unknown.scenario().asked().isTransient()
                && load > 1
                && unknown.helped().stream()
                        .anyMatch(target -> target.metric().equals(Metric.LOSS) && target.limit() <= 1 - 1 / load);
        return beyond
                ? Optional.of("at a load of " + Numbers.format(load) + ", every buffer loses at least "
                        + Numbers.format(1 - 1 / load) + " of the work")
                : Optional.empty();
    }

    private Finding trial(double value) {
        return trials.computeIfAbsent(value, x -> {
            progress.checkCancelled();
            progress.report(trials.size() / (trials.size() + USUAL_TRIALS / 2));
            Finding finding = solve(x, Inquiry.Extent.NOTHING);
            // An estimate that was cut short must not steer the search.
            progress.checkCancelled();
            return finding;
        });
    }

    private Finding solve(double value, Inquiry.Extent extent) {
        return Solving.solve(
                method, new Inquiry(unknown.at(value), targets, extent), patience, new Unreported(progress));
    }

    private double excess(double step, ToDoubleFunction<Check> end) {
        if (!(trial(step * scale) instanceof Finding.Answered answered)) {
            return Double.POSITIVE_INFINITY;
        }
        return answered.checks().stream()
                .filter(check -> unknown.helped().contains(check.target()))
                .mapToDouble(check -> -Math.log(check.marginOf(end.applyAsDouble(check))))
                .max()
                .orElse(Double.NEGATIVE_INFINITY);
    }

    private Stream<Finding.Answered> answers() {
        return trials.values().stream()
                .filter(Finding.Answered.class::isInstance)
                .map(Finding.Answered.class::cast);
    }

    private boolean isNoisy() {
        return answers()
                .flatMap(answered -> answered.checks().stream())
                .anyMatch(check -> check.tested() != check.favourable());
    }

    private boolean isUnstable(double value) {
        Scenario scenario = unknown.at(value);
        Link link = scenario.link();
        return !scenario.asked().isTransient()
                && !link.hasFiniteBuffer()
                && link.drift(scenario.mix().meanRate()) >= 0;
    }

    private Sized notFound(double lastStep) {
        double last = lastStep * scale;
        Scenario scenario = unknown.at(last);
        if (trial(last) instanceof Finding.Answered answered) {
            String why = (unknown.isCount() ? "with none of them, " : "even at " + unknown.show(last) + ", ")
                    + missed(answered);
            return new Sized(
                    scenario,
                    new Finding.Answered(answered.answer(), answered.emission(), answered.checks(), Optional.of(why)));
        }
        if (isUnstable(last)) {
            String why = "the other sources alone bring the load to " + Numbers.format(scenario.load());
            return new Sized(
                    scenario,
                    new Finding.Answered(
                            Answer.builder(Quality.EXACT).build(), Optional.empty(), List.of(), Optional.of(why)));
        }
        double first = unknown.span().start();
        return new Sized(unknown.scenario(), trial(first) instanceof Finding.Unanswered ? trial(first) : trial(last));
    }

    private String missed(Finding.Answered answered) {
        return answered.checks().stream()
                .filter(check -> !check.isMet() && unknown.goal().targets().contains(check.target()))
                .map(check -> Labels.check(check, unknown.scenario().units()))
                .collect(Collectors.joining(", and "));
    }

    private Sized found(Value value, double step, OptionalDouble missingStep, Span span) {
        double found = step * scale;
        Scenario scenario = unknown.at(found);
        Finding.Answered answered = (Finding.Answered) trial(found);
        if (!missed(answered).isEmpty()) {
            String why = "the loss needs at least " + unknown.show(found) + ", and with that " + missed(answered);
            return new Sized(
                    scenario,
                    new Finding.Answered(answered.answer(), answered.emission(), answered.checks(), Optional.of(why)));
        }
        // A new estimate with more metrics would be another sample, which need not meet the target.
        if (!isNoisy()
                && !scenario.asked().metrics().isEmpty()
                && solve(found, Inquiry.Extent.STATED) instanceof Finding.Answered full) {
            answered = full;
        }
        List<String> notes = new ArrayList<>();
        Value shown = value;
        if (missingStep.isEmpty() && found > 0) {
            notes.add("The targets are still met at " + unknown.show(found)
                    + ", where the search ends: they do not limit the "
                    + value.point().metric().name() + ".");
            shown = unknown.isCapacity() ? value.point().has(0) : value;
        } else if (missingStep.isPresent()
                && !isUnstable(missingStep.getAsDouble() * scale)
                && trial(missingStep.getAsDouble() * scale) instanceof Finding.Unanswered beyond) {
            notes.add("The true limit may lie further out, as the method " + beyond.status() + " just past this value: "
                    + beyond.reason());
            shown = value.withQuality(Quality.APPROXIMATION);
        }
        boolean gaps = (span.moreIsSafer() ? trials.tailMap(found, false) : trials.headMap(found, false))
                .values().stream()
                        .anyMatch(trial -> trial instanceof Finding.Answered other
                                && !missed(other).isEmpty());
        if (gaps && !unknown.isBuffer() && !isNoisy()) {
            notes.add("This method's answer moves in steps: some "
                    + (span.moreIsSafer() ? "larger capacities" : "smaller counts")
                    + " miss the target again. Confirm the value with an exact method.");
        }
        return new Sized(scenario, withSizing(answered, shown, scenario).withNotes(notes));
    }

    private Finding.Answered withSizing(Finding.Answered answered, Value value, Scenario scenario) {
        Answer answer = answered.answer();
        Detail.Group details = Detail.group().with("load", scenario.load(), Dimension.NUMBER);
        double peak = scenario.mix().peakRate();
        if (Double.isFinite(peak) && peak > 0) {
            details = details.with("gain-over-peak", peak / scenario.capacity(), Dimension.NUMBER);
        }
        Map<String, Detail> all = new LinkedHashMap<>(details.entries());
        all.putAll(answer.details().entries());
        List<Value> values =
                Stream.concat(Stream.of(value), answer.values().stream()).toList();
        return new Finding.Answered(
                new Answer(answer.quality(), values, new Detail.Group(all), answer.notes()),
                answered.emission(),
                answered.checks(),
                Optional.empty());
    }
}
