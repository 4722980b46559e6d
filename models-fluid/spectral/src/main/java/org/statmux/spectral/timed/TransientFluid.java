package org.statmux.spectral.timed;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.model.MarkovFluid;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.api.queue.Value;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.numerics.budget.Cost;
import org.statmux.numerics.laplace.Estimate;
import org.statmux.numerics.laplace.Inversion;
import org.statmux.numerics.laplace.Target;
import org.statmux.spectral.chain.FluidQueue;
import org.statmux.spectral.chain.FluidQueue.Group;
import org.statmux.spectral.chain.JointChain;
import org.statmux.spectral.timed.queue.Measure;
import org.statmux.spectral.timed.queue.Measure.Plain;
import org.statmux.spectral.timed.queue.TransformRoute;

/**
 * A Markov fluid queue at given times: ∂P/∂t + D·∂P/∂x = M·P (Ren and Kobayashi 1995, eq. 8), solved by inverting its
 * Laplace transform in time (eq. 13).
 */
public final class TransientFluid {
    /** The metrics that have values at given times. */
    public static final List<Metric> METRICS =
            List.of(Metric.OVERFLOW, Metric.LOSS, Metric.FULL, Metric.MEAN_QUEUE, Metric.MEAN_WAITING, Metric.OVERLOAD);

    /** The most terms on a contour; they resolve a kink that is some thousandths of the time away. */
    private static final int MOST_TERMS = 16_384;

    private final MarkovFluid fluid;
    private final Question question;
    private final FluidQueue queue;
    private final QueueEnvelope envelope;
    private final List<Point> points;

    /** The points that only an inversion can answer, and their measures. */
    private final List<Point> uncertain;

    private final List<Measure> measures;
    private final RouteChoice choice;

    private TransientFluid(MarkovFluid fluid, Link link, Question question) {
        this.fluid = fluid;
        this.question = question;
        double backlog = question.initial().queue();
        if (backlog > link.buffer()) {
            throw new DeclinedException("initial.queue is more than the buffer holds; lower it or raise link.buffer");
        }
        queue = FluidQueue.of(fluid, link, question.initial());
        for (Group group : queue.groups()) {
            if (group.copies() >= Integer.MAX_VALUE) {
                throw new DeclinedException(
                        "'" + group.name() + "' has " + group.copies() + " parts, too many to follow");
            }
        }
        envelope = QueueEnvelope.of(queue, backlog);
        points = question.points().stream()
                .filter(point -> METRICS.contains(point.metric()))
                .toList();
        uncertain = points.stream().filter(this::needsInversion).toList();
        measures = uncertain.stream().map(Measure::of).distinct().toList();
        List<Double> times =
                uncertain.stream().map(TransientFluid::time).distinct().sorted().toList();
        double felt = times.stream().anyMatch(envelope::canFill) ? link.buffer() : Double.POSITIVE_INFINITY;
        choice = new RouteChoice(queue, felt, backlog, measures.size(), Inversion.usualEvaluations(times));
        if (!uncertain.isEmpty()) {
            choice.requireFeasible();
        }
        choice.require(rateCost(), RouteChoice.FEWER);
    }

    /**
     * Says how long the answer will take.
     *
     * @throws DeclinedException if the sources have too many states
     */
    public static Forecast forecast(MarkovFluid fluid, Link link, Question question) {
        TransientFluid problem = new TransientFluid(fluid, link, question);
        double seconds = problem.uncertain.isEmpty() ? 0 : problem.choice.cost().seconds();
        double settling = problem.settling().map(SettlingTime::seconds).orElse(0.0);
        return Forecast.of(Quality.EXACT, seconds + problem.rateCost().seconds() + settling);
    }

    /**
     * Answers the question at its times. A value that the inversion could not settle has bounds and a quality of its own.
     *
     * @throws DeclinedException if the sources have too many states
     */
    public static Answer solve(MarkovFluid fluid, Link link, Question question, Progress progress) {
        return new TransientFluid(fluid, link, question).solve(progress);
    }

    private Answer solve(Progress progress) {
        Answer.Builder answer = Answer.builder(Quality.EXACT);
        Optional<SettlingTime> settling = settling();
        InversionProgress meter = new InversionProgress(
                progress, choice.evaluations() + (settling.isPresent() ? SettlingTime.EVALUATIONS : 0));
        Map<Point, Estimate> estimates = invert(meter, answer);
        Map<Double, List<Point>> byTime =
                points.stream().collect(Collectors.groupingBy(TransientFluid::time, TreeMap::new, Collectors.toList()));
        List<Value> values = List.copyOf(byTime.entrySet()).parallelStream()
                .flatMap(entry -> valuesAt(entry.getKey(), entry.getValue(), estimates, progress).stream())
                .toList();
        values.forEach(answer::add);
        InversionAccuracy.notes(values, points.size()).forEach(answer::note);
        settling.ifPresent(search -> search.report(answer, meter));
        progress.report(1);
        return answer.build();
    }

    /** A search for a size asks many times, and has no use for the settling time. */
    private Optional<SettlingTime> settling() {
        return question.limits().isEmpty() ? SettlingTime.ifCheap(fluid, queue, envelope) : Optional.empty();
    }

    private Map<Point, Estimate> invert(InversionProgress meter, Answer.Builder answer) {
        Map<Point, Estimate> estimates = new HashMap<>();
        if (uncertain.isEmpty()) {
            return estimates;
        }
        JointChain chain = JointChain.of(queue, MarkovRate::generator);
        ProbabilityAtoms atoms = new ProbabilityAtoms(chain, envelope);
        List<String> used = new ArrayList<>();
        List<Point> open = new ArrayList<>();
        for (Point point : uncertain) {
            Measure measure = Measure.of(point);
            if ((measure == Plain.FULL || measure == Plain.LOSS_RATE) && envelope.justFills(time(point))) {
                estimates.put(
                        point,
                        atoms.onHighestPath(time(point)).times(measure == Plain.FULL ? 1 : envelope.highestDrift()));
            } else {
                open.add(point);
            }
        }
        for (Supplier<TransformRoute> supplier : choice.routes(chain)) {
            if (open.isEmpty()) {
                break;
            }
            TransformRoute route = supplier.get();
            used.add(route.name());
            List<Measure> wanted = open.stream().map(Measure::of).distinct().toList();
            List<Estimate> found = new QueueTransform(route, wanted, envelope, atoms, meter)
                    .inversion(InversionAccuracy.EXACT, MOST_TERMS)
                    .invert(open.stream()
                            .map(point -> new Target(wanted.indexOf(Measure.of(point)), time(point)))
                            .toList());
            List<Point> unsettled = new ArrayList<>();
            for (int i = 0; i < open.size(); i++) {
                Estimate best = estimates.merge(open.get(i), found.get(i), Estimate::or);
                if (choice.isWorthRetrying(best)) {
                    unsettled.add(open.get(i));
                }
            }
            open = unsettled;
        }
        if (!used.isEmpty()) {
            answer.detail("route", new Detail.Text(String.join(", then ", used)));
        }
        return estimates;
    }

    private List<Value> valuesAt(double time, List<Point> asked, Map<Point, Estimate> estimates, Progress progress) {
        progress.checkCancelled();
        Optional<ArrivalRate> rate =
                asked.stream().anyMatch(this::needsRate) ? Optional.of(new ArrivalRate(queue, time)) : Optional.empty();
        List<Value> values = new ArrayList<>();
        for (Point point : asked) {
            Measure measure = Measure.of(point);
            Estimate estimate = estimates.get(point);
            if (point.metric().equals(Metric.OVERLOAD)) {
                values.add(rate.orElseThrow().overload(point));
            } else if (estimate == null) {
                values.add(
                        needsRate(point)
                                ? rate.orElseThrow().excessShare(point)
                                : point.has(envelope.certain(measure, time).orElseThrow()));
            } else if (measure == Plain.MEAN_QUEUE) {
                InversionAccuracy.value(point, estimate, envelope.lowest(time), envelope.highest(time))
                        .ifPresent(values::add);
            } else {
                double unit = measure == Plain.LOSS_RATE ? rate.orElseThrow().mean() : 1;
                InversionAccuracy.value(point, estimate.times(1 / unit), 0, 1).ifPresent(values::add);
            }
        }
        return values;
    }

    private boolean needsInversion(Point point) {
        return !point.metric().equals(Metric.OVERLOAD)
                && envelope.certain(Measure.of(point), time(point)).isEmpty()
                && !envelope.isSurelyFull(time(point));
    }

    private boolean needsRate(Point point) {
        return point.metric().equals(Metric.OVERLOAD)
                || (point.metric().equals(Metric.LOSS)
                        && envelope.certain(Plain.LOSS_RATE, time(point)).isEmpty());
    }

    private Cost rateCost() {
        return points.stream().anyMatch(this::needsRate)
                ? new Cost(ArrivalRate.operations(queue) * question.times().size(), 0)
                : Cost.NONE;
    }

    private static double time(Point point) {
        return point.time().orElseThrow();
    }
}
