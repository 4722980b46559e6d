package org.statmux.spectral.timed;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.statmux.api.Progress;
import org.statmux.api.model.MarkovFluid;
import org.statmux.api.model.MarkovFluid.FluidClass;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Dimension;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Question;
import org.statmux.api.queue.Value;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.api.traffic.RateMoments;
import org.statmux.api.traffic.Traffic;
import org.statmux.numerics.budget.Budget;
import org.statmux.numerics.laplace.Estimate;
import org.statmux.numerics.laplace.Inversion;
import org.statmux.numerics.laplace.Target;
import org.statmux.spectral.chain.FluidQueue;
import org.statmux.spectral.chain.JointChain;
import org.statmux.spectral.steady.SteadyFluid;
import org.statmux.spectral.timed.doubling.Doubling;
import org.statmux.spectral.timed.queue.Measure.Plain;
import org.statmux.spectral.timed.queue.TransformRoute;

/** Finds the time from which the mean queue stays within 1% of its steady state. */
record SettlingTime(MarkovFluid fluid, FluidQueue queue, QueueEnvelope envelope, RouteChoice choice) {
    /** About how many points of the transform the search takes. */
    static final int EVALUATIONS = 150;

    /** The relative error of the mean queue that places the time to about three digits. */
    private static final double TOLERANCE = 1e-4;

    private static final int MOST_TERMS = 512;
    private static final double BAND = 0.01;

    /** The ratio of the times in one window, all of which one contour serves. */
    private static final double WINDOW = 1.99;

    private static final int TIMES_PER_WINDOW = 32;
    private static final int MOST_WINDOWS = 16;

    /** The longest search, on two cores, that counts as cheap. */
    private static final double MOST_SECONDS = 2;

    /** Returns the search, if it is cheap and the queue has a steady state with a mean above 0. */
    static Optional<SettlingTime> ifCheap(MarkovFluid fluid, FluidQueue queue, QueueEnvelope envelope) {
        boolean settles = queue.link().hasFiniteBuffer() ? envelope.buffer() > 0 : queue.isStable();
        RouteChoice choice = new RouteChoice(queue, envelope.buffer(), envelope.backlog(), 1, EVALUATIONS);
        return Optional.of(new SettlingTime(fluid, queue, envelope, choice))
                .filter(search -> settles && envelope.highestDrift() > 0 && search.seconds() <= MOST_SECONDS);
    }

    /** Returns the expected time on two cores. */
    double seconds() {
        return Budget.secondsIfAllowed(choice.cost());
    }

    /** Adds the time and the steady mean to an answer's details, as far as they can be found. */
    void report(Answer.Builder answer, InversionProgress meter) {
        OptionalDouble steadyMean = steadyMean(meter.progress());
        double roughTime = roughTime();
        if (steadyMean.isEmpty() || !(roughTime > 0 && Double.isFinite(roughTime))) {
            return;
        }
        answer.detail("steady-mean-queue", steadyMean.getAsDouble(), Dimension.WORK);
        JointChain chain = JointChain.of(queue, MarkovRate::generator);
        ProbabilityAtoms atoms = new ProbabilityAtoms(chain, envelope);
        for (Supplier<TransformRoute> route : choice.routes(chain)) {
            Inversion inversion = new QueueTransform(route.get(), List.of(Plain.MEAN_QUEUE), envelope, atoms, meter)
                    .inversion(TOLERANCE, MOST_TERMS);
            OptionalDouble time = time(inversion, roughTime, steadyMean.getAsDouble());
            if (time.isPresent()) {
                answer.detail("settling-time", time.getAsDouble(), Dimension.TIME);
            }
            // The choice's time covers the first route only.
            if (time.isPresent()
                    || Doubling.cost(queue.states(), 1, EVALUATIONS).seconds() > MOST_SECONDS / 2) {
                return;
            }
        }
    }

    private OptionalDouble steadyMean(Progress progress) {
        Question question = Question.of(Metric.MEAN_QUEUE);
        try {
            if (SteadyFluid.forecast(fluid, queue.link(), question).seconds() > MOST_SECONDS) {
                return OptionalDouble.empty();
            }
            return SteadyFluid.solve(fluid, queue.link(), question, () -> progress.isCancelled()).values().stream()
                    .filter(value -> value.quality().isEmpty() && value.value() > 0)
                    .mapToDouble(Value::value)
                    .findFirst();
        } catch (DeclinedException e) {
            return OptionalDouble.empty();
        }
    }

    /**
     * Returns a time by which the queue has mostly settled. It adds up the time that the sources need to forget their start,
     * that the backlog needs to drain or the buffer to fill, and that the queue needs to wander over its range.
     */
    private double roughTime() {
        double backlog = envelope.backlog();
        double memory = 0;
        double diffusion = 0;
        for (FluidClass fluidClass : fluid.classes()) {
            Optional<RateMoments> moments = Traffic.of(fluidClass.chain()).faithfulView(RateMoments.class);
            if (moments.isPresent() && moments.get().variance() > 0) {
                memory = Math.max(memory, 1 / moments.get().decay());
                diffusion += 2
                        * fluidClass.count()
                        * moments.get().variance()
                        / moments.get().decay();
            }
        }
        double drift = queue.link().drift(fluid.meanRate());
        double distance = drift > 0 ? envelope.buffer() - backlog : backlog;
        double travel = drift == 0
                ? Double.POSITIVE_INFINITY
                : 2 * distance / Math.abs(drift) + 6 * diffusion / (drift * drift);
        return 24 * memory
                + Math.min(travel, diffusion > 0 ? 2 * envelope.buffer() * envelope.buffer() / diffusion : travel);
    }

    /**
     * Searches windows of time, up from the rough time until the mean has settled and then down to where it had not.
     *
     * @param inversion that of the mean queue alone
     * @return the time, unless the inversion is too coarse to tell it
     */
    private OptionalDouble time(Inversion inversion, double roughTime, double steadyMean) {
        double end = roughTime;
        boolean settledLater = false;
        for (int window = 0; window < MOST_WINDOWS; window++) {
            double last = end;
            List<Target> times = IntStream.rangeClosed(0, TIMES_PER_WINDOW)
                    .mapToObj(i -> new Target(0, last * Math.pow(WINDOW, -(double) i / TIMES_PER_WINDOW)))
                    .toList();
            List<Estimate> means = inversion.invert(times);
            double[] gaps = means.stream()
                    .mapToDouble(mean -> Math.abs(mean.value() / steadyMean - 1))
                    .toArray();
            int outside = 0;
            while (outside < gaps.length && gaps[outside] <= BAND) {
                outside++;
            }
            if (means.stream()
                    .limit(outside + 1L)
                    .anyMatch(mean -> mean.error() > BAND / 10 * Math.max(steadyMean, mean.value()))) {
                return OptionalDouble.empty();
            }
            if (outside == gaps.length) {
                settledLater = true;
                end /= WINDOW;
            } else if (outside > 0) {
                double share = (BAND - gaps[outside - 1]) / (gaps[outside] - gaps[outside - 1]);
                return rounded(times.get(outside - 1).time() * Math.pow(WINDOW, -share / TIMES_PER_WINDOW));
            } else if (settledLater) {
                return rounded(end);
            } else {
                end *= WINDOW;
            }
        }
        return settledLater && Math.abs(envelope.backlog() / steadyMean - 1) <= BAND
                ? OptionalDouble.of(0)
                : OptionalDouble.empty();
    }

    private static OptionalDouble rounded(double time) {
        return OptionalDouble.of(
                BigDecimal.valueOf(time).round(new MathContext(3)).doubleValue());
    }
}
