package org.statmux.benchmarks.trust;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Value;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.runner.input.BadInputException;
import org.statmux.runner.job.Request;
import org.statmux.runner.result.Finding;
import org.statmux.runner.result.Result;
import org.statmux.runner.scenario.Scenario;

/** One random scenario, put through every method. */
final class Trial {
    private static final List<String> METHODS = List.of(
            "fluid",
            "descriptor",
            "descriptor:order=finite",
            "descriptor:order=2",
            "ou",
            "ou/max-variance",
            "bmmpp",
            "bmmpp2",
            "bmmpp2:matching=passage",
            "bmmpp2:matching=eigenvalue",
            "dbmap",
            "dbmap2",
            "mrp",
            "mrp-aggregate");

    /** A method that forecasts more seconds is passed over. */
    private static final double PATIENCE = 0.02;

    /** One that then takes more seconds than this has misled {@code auto}. */
    private static final double OVERRUN = 5;

    private static final double JOB_SECONDS = 1;
    private static final double LATE = 1e13;

    /** The time limits of a simulation, and of those with other seeds that must confirm a disagreement. */
    private static final List<Double> TIME_LIMITS = List.of(0.1, 0.5, 1.5);

    private final long seed;
    private final String text;
    private final Tally tally;
    private final Map<String, Result> answers = new LinkedHashMap<>();

    Trial(long seed, Tally tally) {
        this.seed = seed;
        this.text = RandomScenario.text(seed, Wording.PLAIN);
        this.tally = tally;
    }

    /** Makes the checks whose outcome does not depend on a clock. */
    Trial analyse() {
        tally.count("scenarios");
        for (String method : METHODS) {
            answer(method, Runs.request(text, method)).ifPresent(result -> {
                answers.put(method, result);
                tally.count("answers of " + result.method().name());
            });
        }
        Wording wording = List.of(Wording.values()).get(1 + Math.floorMod(seed, Wording.values().length - 1));
        answers.forEach((method, result) -> {
            reword(method, result, wording);
            if (isExact(result)) {
                dominate(method, result);
            }
        });
        crossCheck();
        Optional.ofNullable(answers.get("fluid")).ifPresent(this::settle);
        return this;
    }

    /** Makes the checks that run against a time limit. */
    void simulateAndSearch() {
        List<Result> exact = answers.values().stream()
                .filter(result -> isExact(result) && emission(result).isPresent())
                .toList();
        if (exact.isEmpty()) {
            simulation(List.of(Emission.values()).get(Math.floorMod(seed, Emission.values().length)), 0);
        }
        exact.stream()
                .filter(result ->
                        Agreement.hasOneServer(result.answered().orElseThrow().answer()))
                .collect(Collectors.toMap(
                        result -> emission(result).orElseThrow(), result -> result, (a, b) -> a, TreeMap::new))
                .forEach(this::simulate);
        if (seed % 10 == 0) {
            job("auto", Runs.request(text, "auto"));
        } else if (seed % 5 == 1 && !answers.isEmpty()) {
            size();
        }
    }

    private void reword(String method, Result plain, Wording wording) {
        boolean hasBatches = text.contains("batch") || text.contains("bmap");
        // The aggregation follows the order of the sources, a slot holds one batch of each Poisson class, and in bytes
        // a
        // batch is not made of whole cells.
        boolean mayDiffer = wording == Wording.SPLIT
                ? method.equals("mrp-aggregate") || (method.startsWith("dbmap") && hasBatches)
                : wording == Wording.BYTES && hasBatches;
        if (!mayDiffer && !hasNote(plain, "The load is so close to 1")) {
            String label = method + ", " + wording;
            outcome(label, Runs.request(RandomScenario.text(seed, wording), method), 5 * PATIENCE)
                    .ifPresent(twin -> {
                        if (twin.answered().isPresent()) {
                            compare("wordings", label, plain, twin, wording, point -> true);
                        }
                        if (wording.keepsModels() && isExact(plain) && !isExact(twin)) {
                            tally.fault(seed, label, "it is no longer exact: " + twin.finding());
                        }
                    });
        }
    }

    /** In the long run, the queue forgets how it started. */
    private void settle(Result steady) {
        Scenario scenario = steady.scenario();
        double buffer = scenario.link().buffer();
        if (Math.abs(scenario.load() - 1) > 0.05
                && (buffer < 1000 || Double.isInfinite(buffer))
                && !scenario.asked().isTransient()) {
            answer(
                            "fluid, late",
                            Runs.request(text, "fluid").withOverrides(List.of("times=[" + LATE + "]")),
                            5 * PATIENCE)
                    .ifPresent(late -> {
                        tally.count("comparisons of a late time with the steady state");
                        for (Value value : steady.values()) {
                            Range then = Range.of(
                                    late.answered().orElseThrow().answer(),
                                    value.point().atTime(LATE));
                            if (then.misses(Range.of(value))) {
                                tally.fault(
                                        seed,
                                        "fluid, late",
                                        Agreement.name(value.point()) + " is " + then + " against " + value.value());
                            }
                        }
                    });
        }
    }

    /** A larger buffer has no shorter queue and no more loss. */
    private void dominate(String method, Result result) {
        double buffer = result.scenario().link().buffer();
        if (Double.isInfinite(buffer)) {
            return;
        }
        String larger = "link.buffer=" + (seed % 2 == 0 ? "infinite" : Wording.number(2 * buffer + 1));
        answer(method + ", " + larger, Runs.request(text, method).withOverrides(List.of(larger)))
                .ifPresent(roomy -> Agreement.pair(result, roomy, Wording.PLAIN, (value, twin) -> {
                    Metric metric = value.point().metric();
                    boolean grows = metric.equals(Metric.OVERFLOW) || metric.equals(Metric.MEAN_QUEUE);
                    boolean falls =
                            metric.equals(Metric.LOSS) && value.point().time().isEmpty();
                    if ((grows && Range.of(value).isAbove(Range.of(twin)))
                            || (falls && Range.of(twin).isAbove(Range.of(value)))) {
                        tally.fault(
                                seed,
                                method,
                                Agreement.name(value.point()) + " goes from " + value.value() + " to " + twin.value()
                                        + " with " + larger);
                    }
                }));
    }

    private void crossCheck() {
        for (String renewal : List.of("mrp", "mrp-aggregate")) {
            compare(
                    "dbmap",
                    renewal,
                    (a, b) -> isExact(a)
                            && isExact(b)
                            && Agreement.hasOneServer(b.answered().orElseThrow().answer()),
                    point -> true);
        }
        compare(
                "fluid",
                "descriptor:order=finite",
                (a, b) -> true,
                point -> point.metric().equals(Metric.DECAY_RATE));
        compare("fluid", "bmmpp", (a, b) -> isExact(b), point -> point.metric().equals(Metric.OVERLOAD));
        for (String method : answers.keySet()) {
            if (method.startsWith("bmmpp2") || method.equals("dbmap2")) {
                compare(
                        method.startsWith("bmmpp2") ? "bmmpp" : "dbmap",
                        method,
                        (a, b) -> isExact(b) || isOneBurst(a.scenario()),
                        point -> true);
            }
        }
    }

    /** Two states describe one on-off source exactly, if it overloads the link. */
    private static boolean isOneBurst(Scenario scenario) {
        List<TrafficClass> classes = scenario.mix().classes();
        return classes.size() == 1
                && classes.get(0).count() == 1
                && classes.get(0)
                        .traffic()
                        .faithfulView(OnOffPeriods.class)
                        .filter(view -> view.parts() == 1)
                        .isPresent()
                && scenario.link().drift(scenario.mix().peakRate()) > 0;
    }

    private void compare(String first, String second, BiPredicate<Result, Result> applies, Predicate<Point> which) {
        Result a = answers.get(first);
        Result b = answers.get(second);
        if (a != null && b != null && applies.test(a, b)) {
            compare("methods", first + " against " + second, a, b, Wording.PLAIN, which);
        }
    }

    private void compare(String kind, String label, Result a, Result b, Wording wording, Predicate<Point> which) {
        tally.count("comparisons of two " + kind);
        Agreement.differences(a, b, wording, which)
                .values()
                .forEach(difference -> tally.fault(seed, label, difference));
    }

    private void simulate(Emission emission, Result exact) {
        Map<Point, String> suspects = new LinkedHashMap<>();
        for (int attempt = 0; attempt < TIME_LIMITS.size() && (attempt == 0 || !suspects.isEmpty()); attempt++) {
            Optional<Result> estimate = simulation(emission, attempt).filter(Trial::vouchesForItself);
            boolean isFirst = attempt == 0;
            Map<Point, String> before = suspects;
            suspects = estimate.map(found -> Agreement.differences(
                            exact, found, Wording.PLAIN, point -> isFirst || before.containsKey(point)))
                    .orElse(Map.of());
            if (isFirst && estimate.isPresent()) {
                tally.count("comparisons with simulation");
            }
        }
        suspects.values()
                .forEach(difference -> tally.fault(seed, exact.method().name() + " against simulation", difference));
    }

    private Optional<Result> simulation(Emission emission, int attempt) {
        String method = "simulation:emit=%s,seed=%s,time-limit=%s"
                .formatted(emission.word(), attempt + 1, TIME_LIMITS.get(attempt));
        return answer(method, Runs.request(text, method), Double.POSITIVE_INFINITY);
    }

    private static boolean vouchesForItself(Result estimate) {
        return !hasNote(estimate, "The runs were too short") && !hasNote(estimate, "Heavy tails");
    }

    private static boolean hasNote(Result result, String start) {
        return result.answered().orElseThrow().answer().notes().stream().anyMatch(note -> note.startsWith(start));
    }

    /** What a search finds meets its target, and a little less does not. */
    private void size() {
        Dice dice = new Dice(~seed);
        String method = dice.oneOf(List.copyOf(answers.keySet()));
        String find = dice.oneOf(List.of("capacity", "buffer", "count:s0"));
        double limit = dice.oneOf(0.1, 1e-3, 1e-9);
        boolean byLoss = find.equals("buffer") || text.contains("buffer");
        String target = (byLoss ? "loss<=" : "overflow(3)<=") + limit;
        String label = "size --find " + find + " --target '" + target + "' --method " + method;
        for (Result result : job(label, Runs.request(text, method).seeking(find, List.of(target)))) {
            if (!isExact(result)
                    || !result.answered().orElseThrow().meetsAll()
                    || result.values().get(0).quality().isPresent()) {
                continue;
            }
            Scenario found = result.scenario();
            double value = result.values().get(0).value();
            boolean isCount = find.startsWith("count");
            String less =
                    isCount ? "sources.s0.count=" + Wording.number(value + 1) : "link." + find + "=" + value * 0.999;
            if (value == 0 || value >= 1e9) {
                continue;
            }
            String fixed = text.replaceFirst("(load|capacity): [^,}]+", "capacity: " + found.capacity());
            Request beyond = Runs.request(fixed, method)
                    .withOverrides(List.of(less, "levels=[3]", "metrics=[" + (byLoss ? "loss" : "overflow") + "]"));
            answer(label, beyond)
                    .filter(worse -> worse.values().stream()
                            .allMatch(seen -> Range.of(limit).isAbove(Range.of(seen))))
                    .ifPresent(worse -> tally.fault(seed, label, "it found " + value + ", but " + less + " will do"));
        }
    }

    private List<Result> job(String label, Request request) {
        List<Result> results =
                guarded(label, () -> Runs.job(request, JOB_SECONDS)).orElse(List.of());
        if (!results.isEmpty()) {
            tally.count("runs of " + label.split(" ", 2)[0]);
        }
        results.forEach(result -> judge(label, result));
        return results;
    }

    private Optional<Result> answer(String label, Request request) {
        return answer(label, request, PATIENCE);
    }

    private Optional<Result> answer(String label, Request request, double patience) {
        return outcome(label, request, patience)
                .filter(found -> found.answered().isPresent());
    }

    private Optional<Result> outcome(String label, Request request, double patience) {
        Optional<Result> result = guarded(
                label,
                () -> Runs.solve(request, patience, OVERRUN)
                        .orElseThrow(() ->
                                new IllegalStateException("it took over " + OVERRUN + " s, far above its forecast")));
        result.ifPresent(found -> judge(label, found));
        return result;
    }

    private <T> Optional<T> guarded(String label, Supplier<T> work) {
        try {
            return Optional.of(work.get());
        } catch (BadInputException refused) {
            tally.count("refusals of the input");
        } catch (RuntimeException fault) {
            tally.fault(seed, label, String.valueOf(fault.getMessage()));
        }
        return Optional.empty();
    }

    private void judge(String label, Result result) {
        Laws.brokenBy(result).forEach(law -> tally.fault(seed, label, law));
    }

    private static boolean isExact(Result result) {
        return result.answered()
                .filter(answered -> answered.answer().quality() == Quality.EXACT)
                .isPresent();
    }

    private static Optional<Emission> emission(Result result) {
        return result.answered().flatMap(Finding.Answered::emission);
    }
}
