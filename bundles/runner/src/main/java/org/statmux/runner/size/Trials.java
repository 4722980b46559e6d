package org.statmux.runner.size;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.statmux.api.Progress;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.SamplingPlan;
import org.statmux.runner.catalog.Method;
import org.statmux.runner.result.Check;
import org.statmux.runner.result.Finding;
import org.statmux.runner.scenario.Scenario;
import org.statmux.runner.scenario.Target;
import org.statmux.runner.solve.Inquiry;
import org.statmux.runner.solve.Solving;

/** What one method makes of each value that a search tries. No value is solved twice. */
final class Trials {
    private static final double USUAL_TRIALS = 12;

    private final Method method;
    private final Unknown unknown;
    private final List<Target> targets;
    private final double patience;
    private final Optional<SamplingPlan> plan;
    private final Progress progress;
    private final TreeMap<Double, Finding> findings = new TreeMap<>();

    Trials(
            Method method,
            Unknown unknown,
            List<Target> requirements,
            double patience,
            Optional<SamplingPlan> plan,
            Progress progress) {
        this.plan = plan;
        this.method = method;
        this.unknown = unknown;
        this.targets = unknown.targetsWith(requirements);
        this.patience = patience;
        this.progress = progress;
    }

    Finding at(double value) {
        return findings.computeIfAbsent(value, x -> {
            progress.checkCancelled();
            progress.report(findings.size() / (findings.size() + USUAL_TRIALS / 2));
            Finding finding = solve(unknown.at(x), Inquiry.Extent.NOTHING);
            // An estimate that was cut short must not steer the search.
            progress.checkCancelled();
            return finding;
        });
    }

    /** Returns the values tried so far that have an answer. */
    Map<Double, Finding.Answered> answered() {
        Map<Double, Finding.Answered> answered = new TreeMap<>();
        findings.forEach((value, finding) -> {
            if (finding instanceof Finding.Answered answer) {
                answered.put(value, answer);
            }
        });
        return answered;
    }

    /** Solves anew, for the scenario's own metrics as well as the targets. */
    Finding inFull(double value) {
        return solve(unknown.at(value), Inquiry.Extent.STATED);
    }

    /** Solves the scenario with the value that it states. */
    Finding asStated() {
        return solve(unknown.scenario(), Inquiry.Extent.NOTHING);
    }

    /** Returns the logarithm of the factor by which this end of each check misses, at worst; see {@link Boundary}. */
    double excess(double value, ToDoubleFunction<Check> end) {
        if (!(at(value) instanceof Finding.Answered answered)) {
            return Double.POSITIVE_INFINITY;
        }
        return Arrays.stream(unknown.excesses(answered, end)).max().orElse(Double.NEGATIVE_INFINITY);
    }

    /** Returns the same for one target, whether or not the value helps it. */
    double excess(double value, Target target) {
        return at(value) instanceof Finding.Answered answered
                ? answered.checks().stream()
                        .filter(check -> check.target().equals(target))
                        .mapToDouble(check -> -Math.log(check.margin()))
                        .findFirst()
                        .orElseThrow()
                : Double.POSITIVE_INFINITY;
    }

    boolean areNoisy() {
        return answers(findings).flatMap(answered -> answered.checks().stream()).anyMatch(Check::isSampled);
    }

    boolean areApproximate() {
        return answers(findings).anyMatch(answered -> answered.answer().quality() == Quality.APPROXIMATION);
    }

    /** Returns the answers for the values tried on the safe side of this one. */
    Stream<Finding.Answered> saferThan(double value) {
        return answers(unknown.isCount() ? findings.headMap(value, false) : findings.tailMap(value, false));
    }

    private Finding solve(Scenario scenario, Inquiry.Extent extent) {
        return Solving.solve(
                method, new Inquiry(scenario, targets, extent, plan), patience, () -> progress.isCancelled());
    }

    private static Stream<Finding.Answered> answers(Map<Double, Finding> tried) {
        return tried.values().stream()
                .filter(Finding.Answered.class::isInstance)
                .map(Finding.Answered.class::cast);
    }
}
