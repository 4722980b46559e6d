package org.statmux.runner.solve;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.statmux.api.Progress;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.api.queue.SamplingPlan;
import org.statmux.api.queue.Value;
import org.statmux.runner.catalog.Method;
import org.statmux.runner.result.Check;
import org.statmux.runner.result.Finding;
import org.statmux.runner.result.Trust;
import org.statmux.runner.scenario.Definedness;
import org.statmux.runner.scenario.Scenario;
import org.statmux.runner.scenario.Target;

/**
 * Confirms by sampling. Targets are judged on a sample of their own, whatever else is asked, so that a search and a run
 * at the value that it found see the very same numbers.
 *
 * @param method a method that follows a plan
 * @param seconds about how long all the sampling for one answer may take
 * @param failures takes the reason whenever the method fails, which more time would not mend
 */
public record Sampler(Method method, double seconds, Consumer<String> failures) {
    private static final double PRECISION = 0.1;
    private static final double FINEST = 0.005;
    /** An interval this wide still says more than an approximation does. */
    private static final double ROUGHEST = 0.3;

    /** Returns the time that the sample for the targets may take. */
    public double verdictSeconds() {
        return seconds / 2;
    }

    /**
     * Samples the targets alone; empty unless that settles each of them. On a network, a loss that is too rare to sample is
     * left to the quick method, so that it does not cost the other targets their sample.
     */
    public Optional<Finding.Answered> verdict(
            Scenario scenario, List<Target> targets, Optional<Method> quick, Progress progress) {
        Inquiry inquiry = new Inquiry(scenario, targets, Inquiry.Extent.NOTHING);
        return sample(inquiry, verdictSeconds(), progress)
                .filter(answered -> answered.trust().isConfirmed())
                .flatMap(answered -> {
                    List<Check> open = answered.checks().stream()
                            .filter(check -> !isSettled(check))
                            .toList();
                    if (open.isEmpty()) {
                        return Optional.of(answered);
                    }
                    boolean areRare = scenario.isNetwork()
                            && open.size() < targets.size()
                            && open.stream()
                                    .allMatch(check ->
                                            Definedness.isLoss(check.target().metric()));
                    return quick.filter(unused -> areRare && !progress.isCancelled())
                            .map(other -> Solving.solve(other, inquiry, Double.POSITIVE_INFINITY, progress))
                            .filter(Finding.Answered.class::isInstance)
                            .map(rough -> withStandIns(answered, open, (Finding.Answered) rough, quick.orElseThrow()));
                });
    }

    private static Finding.Answered withStandIns(
            Finding.Answered sampled, List<Check> open, Finding.Answered rough, Method quick) {
        Map<Point, Value> values = Vetting.byPoint(sampled.answer());
        List<Check> checks = new ArrayList<>(sampled.checks());
        boolean areExact = true;
        for (int i = 0; i < checks.size(); i++) {
            if (open.contains(checks.get(i))) {
                Value value = rough.checks().get(i).value();
                boolean isExact = value.quality().orElse(rough.answer().quality()) == Quality.EXACT;
                Value standIn = value.withQuality(isExact ? Quality.EXACT : Quality.APPROXIMATION);
                areExact &= isExact;
                values.put(standIn.point(), standIn);
                checks.set(i, new Check(checks.get(i).target(), standIn));
            }
        }
        Answer answer = sampled.answer();
        Finding.Answered mixed = sampled.withAnswer(
                        new Answer(answer.quality(), List.copyOf(values.values()), answer.details(), answer.notes()))
                .withChecks(checks);
        String targets =
                open.stream().map(check -> check.target().text()).distinct().collect(Collectors.joining(" and "));
        return areExact
                ? mixed
                : mixed.withTrust(rough.trust()
                        .because("sampling settles the other targets but cannot reach " + targets
                                + ", which is left to " + quick.label()));
    }

    /**
     * Samples all that is asked; empty if that does not settle the targets, or without any, the main value.
     *
     * @param quick the method that stands in for values that were named and could not be sampled
     */
    public Optional<Finding.Answered> answer(Inquiry inquiry, Optional<Method> quick, Progress progress) {
        if (!inquiry.targets().isEmpty()) {
            return verdict(inquiry.scenario(), inquiry.targets(), quick, progress)
                    .map(verdict -> complete(verdict, inquiry, quick, progress));
        }
        return sample(inquiry, seconds, progress)
                .map(Sampler::withoutGuesses)
                .filter(answered -> tellsSomething(answered.answer(), inquiry))
                .map(answered -> filledIn(answered, inquiry, quick, progress));
    }

    /** Adds to a verdict the other values that an inquiry asks for. */
    public Finding.Answered complete(
            Finding.Answered verdict, Inquiry inquiry, Optional<Method> quick, Progress progress) {
        if (inquiry.scenario().isNetwork()
                && inquiry.extent() == Inquiry.Extent.STATED
                && inquiry.scenario().asked().metrics().isEmpty()) {
            // A network's classes are only implied, and what the verdict saw of them is not worth a second sample.
            return verdict;
        }
        Question question = inquiry.question(method);
        Map<Point, Value> judged = Vetting.byPoint(verdict.answer());
        if (required(question)
                .allMatch(point -> Optional.ofNullable(judged.get(point))
                                .filter(Sampler::isPrecise)
                                .isPresent()
                        || question.limits().containsKey(point))) {
            return filledIn(verdict, inquiry, quick, progress);
        }
        Optional<Answer> rest = sample(inquiry, seconds - verdictSeconds(), progress)
                .map(answered -> withoutGuesses(answered).answer());
        Map<Point, Value> values = new LinkedHashMap<>();
        Stream.concat(rest.stream(), Stream.of(verdict.answer()))
                .flatMap(answer -> answer.values().stream())
                .forEach(value -> values.putIfAbsent(value.point(), value));
        verdict.checks()
                .forEach(check -> values.computeIfPresent(check.value().point(), (point, other) -> check.value()));
        Answer merged = new Answer(
                verdict.answer().quality(),
                inOrder(question, values),
                verdict.answer().details(),
                rest.orElse(verdict.answer()).notes());
        return filledIn(verdict.withAnswer(merged), inquiry, quick, progress);
    }

    /** Returns the plan for each of so many samples that share the time. */
    public SamplingPlan plan(int samples) {
        return new SamplingPlan(PRECISION, PRECISION, seconds / samples);
    }

    /** Returns the time that a sample took, as its plan counts it. */
    public static double spent(Finding.Answered sampled) {
        return sampled.answer().details().entries().get(SamplingPlan.SPENT) instanceof Detail.Quantity time
                ? time.value()
                : 0;
    }

    private Optional<Finding.Answered> sample(Inquiry inquiry, double allowed, Progress progress) {
        Finding finding = Solving.solve(
                method,
                inquiry.withPlan(Optional.of(new SamplingPlan(PRECISION, FINEST, allowed))),
                Double.POSITIVE_INFINITY,
                progress);
        if (finding instanceof Finding.Unanswered none && none.failed()) {
            failures.accept(none.reason());
        }
        return finding instanceof Finding.Answered answered ? Optional.of(answered) : Optional.empty();
    }

    /** Gives the quick method's values for those that the user named and the sample does not settle. */
    private Finding.Answered filledIn(
            Finding.Answered sampled, Inquiry inquiry, Optional<Method> quick, Progress progress) {
        Answer answer = sampled.answer();
        Map<Point, Value> values = Vetting.byPoint(answer);
        Definedness defined = new Definedness(inquiry.scenario());
        boolean isNetwork = inquiry.scenario().isNetwork();
        // A class of a network that loses too rarely to be measured keeps its interval, however wide, and costs no
        // trust.
        Predicate<Point> isClassLoss = point -> isNetwork
                && Definedness.isLoss(point.metric())
                && point.trafficClass().isPresent();
        Predicate<Value> stands = value -> isUseful(value) || isClassLoss.test(value.point());
        List<Point> gaps = quick
                .filter(unused -> !inquiry.scenario().asked().metrics().isEmpty()
                        || inquiry.scenario().asked().perClass())
                .stream()
                .flatMap(other -> Solving.guarded(
                        other, () -> required(inquiry.question(other)), refusal -> Stream.<Point>empty()))
                .filter(point -> point.level().isEmpty()
                        || !inquiry.scenario().asked().levels().isEmpty())
                .filter(point -> inquiry.named().contains(point.metric())
                        || point.trafficClass().isPresent())
                .filter(point -> defined.whyNone(point).isEmpty())
                .filter(point ->
                        Optional.ofNullable(values.get(point)).filter(stands).isEmpty()
                                && sampled.checks().stream()
                                        .noneMatch(
                                                check -> check.value().point().equals(point)))
                .toList();
        if (gaps.isEmpty()
                || progress.isCancelled()
                || !(Solving.solve(quick.orElseThrow(), inquiry, Double.POSITIVE_INFINITY, progress)
                        instanceof Finding.Answered rough)) {
            return sampled;
        }
        Map<Point, Value> approximate = Vetting.byPoint(rough.answer());
        List<Value> standIns = gaps.stream()
                .flatMap(point -> Stream.ofNullable(approximate.get(point)))
                .map(value ->
                        value.withQuality(value.quality().orElse(rough.answer().quality())))
                .toList();
        if (standIns.isEmpty()) {
            return sampled;
        }
        standIns.forEach(value -> values.put(value.point(), value));
        boolean keepsTrust = rough.trust().isConfirmed()
                || standIns.stream()
                        .allMatch(value ->
                                value.quality().equals(Optional.of(Quality.EXACT)) || isClassLoss.test(value.point()));
        if (isNetwork && !keepsTrust) {
            // With no trust left to keep, an approximate loss says more than a bound that is far above it.
            Set<Point> judged = sampled.checks().stream()
                    .map(check -> check.value().point())
                    .collect(Collectors.toSet());
            values.replaceAll((point, value) -> isUseful(value) || judged.contains(point)
                    ? value
                    : Optional.ofNullable(approximate.get(point))
                            .map(other -> other.withQuality(
                                    other.quality().orElse(rough.answer().quality())))
                            .orElse(value));
        }
        List<String> notes = new ArrayList<>(answer.notes().stream()
                .filter(note -> !note.startsWith(Vetting.NOT_ANSWERED))
                .toList());
        notes.add(0, "The values without an interval come from " + quick.get().label() + ".");
        Finding.Answered filled = sampled.withAnswer(
                new Answer(answer.quality(), inOrder(inquiry.question(method), values), answer.details(), notes));
        return keepsTrust
                ? filled
                : filled.withTrust(rough.trust().because("sampling did not reach the values marked as approximations"));
    }

    /** Of a network, some values are known without sampling, and those do not make a sample worth showing. */
    private static boolean tellsSomething(Answer sampled, Inquiry inquiry) {
        List<Metric> essential = inquiry.essential();
        List<Value> main = sampled.values().stream()
                .filter(value -> essential.contains(value.point().metric()))
                .toList();
        Predicate<Value> isExact = value -> value.quality().equals(Optional.of(Quality.EXACT));
        boolean needsNoSample =
                !inquiry.scenario().isNetwork() || !sampled.details().entries().containsKey(SamplingPlan.SPENT);
        return main.stream().anyMatch(value -> isUseful(value) && (needsNoSample || !isExact.test(value)));
    }

    /** Leaves out the values that the method itself does not vouch for. */
    private static Finding.Answered withoutGuesses(Finding.Answered sampled) {
        Answer answer = sampled.answer();
        List<Value> vouched = answer.values().stream()
                .filter(value -> value.quality().orElse(answer.quality()) != Quality.APPROXIMATION)
                .toList();
        return sampled.withAnswer(new Answer(answer.quality(), vouched, answer.details(), answer.notes()))
                .withTrust(Trust.CONFIRMED);
    }

    private static Stream<Point> required(Question question) {
        return Stream.concat(question.points().stream(), question.classPoints().stream())
                .filter(point -> !question.isIncidental(point));
    }

    private static List<Value> inOrder(Question question, Map<Point, Value> values) {
        return Stream.of(Vetting.asked(question), List.copyOf(values.keySet()))
                .flatMap(List::stream)
                .distinct()
                .flatMap(point -> Stream.ofNullable(values.get(point)))
                .toList();
    }

    private static boolean isSettled(Check check) {
        return check.isMet() || check.marginOf(check.favourable()) < 1 || isUseful(check.value());
    }

    private static boolean isUseful(Value value) {
        return isWithin(value, ROUGHEST);
    }

    private static boolean isPrecise(Value value) {
        return isWithin(value, PRECISION);
    }

    private static boolean isWithin(Value value, double share) {
        return value.interval()
                .filter(range -> range.high() - range.low() > 2 * share * value.value())
                .isEmpty();
    }
}
