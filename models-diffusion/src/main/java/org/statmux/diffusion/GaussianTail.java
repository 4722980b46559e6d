package org.statmux.diffusion;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.statmux.api.Forecast;
import org.statmux.api.model.GaussianTraffic;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.api.queue.Value;
import org.statmux.numerics.markov.ChernoffEstimate;

/** What the two solvers share: both read overflow and loss off the tail of an infinite buffer with Gaussian input. */
record GaussianTail(GaussianTraffic arrivals, Link link, Question question) {
    /** Returns d, the capacity less the mean rate. */
    double spare() {
        return -link.drift(arrivals.meanRate());
    }

    boolean capacityCoversPeak() {
        return link.drift(arrivals.peakRate()) <= 0;
    }

    /** Returns the points of overflow, and of loss if the buffer is finite. */
    List<Point> points() {
        return Stream.concat(
                        question.points(Metric.OVERFLOW).stream(),
                        link.hasFiniteBuffer() ? question.points(Metric.LOSS).stream() : Stream.empty())
                .toList();
    }

    /** Returns the level at which one of {@link #points} reads the tail. */
    double level(Point point) {
        return point.level().orElse(link.buffer());
    }

    /** Answers {@link #points} with the logarithm of the tail, which is not asked for where no queue can form. */
    void add(Answer.Builder answer, ToDoubleFunction<Point> logTail) {
        for (Point point : points()) {
            if (capacityCoversPeak()) {
                answer.add(point.has(0));
            } else {
                Value value = point.hasLog(logTail.applyAsDouble(point));
                answer.add(point.metric().equals(Metric.LOSS) ? value.asTail() : value);
            }
        }
        if (capacityCoversPeak()) {
            answer.note("The capacity covers the sum of the peak rates, so no queue forms.");
        } else if (link.hasFiniteBuffer() && !points().isEmpty()) {
            answer.note("The buffer is taken as infinite, and loss as its overflow at the buffer's size.");
        }
    }

    /** Answers the loss of an infinite buffer. */
    void addLossless(Answer.Builder answer) {
        if (!link.hasFiniteBuffer()) {
            question.points(Metric.LOSS).forEach(point -> answer.add(point.has(0)));
        }
    }

    /** Returns why the load leaves no tail to read, if it does; it follows "declined: ". */
    Optional<String> overloaded() {
        return spare() > 0 || question.isTransient() || capacityCoversPeak()
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "the load is %.3g, and an infinite buffer has a tail only at a load below 1",
                        arrivals.meanRate() / link.capacity()));
    }

    /** Returns the factor by which the cumulants of the classes may mislead: 1 if all are the sources' own. */
    double doubt() {
        return arrivals.classes().stream()
                .filter(source -> source.work().isPresent())
                .mapToDouble(source -> WorkShape.of(source).kind().doubt())
                .reduce(1, Math::max);
    }

    /**
     * Returns a solver's forecast, by comparing its tail in the steady state with the Chernoff estimate for the sources.
     *
     * @param logTail the logarithm of the solver's overflow at a level
     * @param doubt the factor by which the solver may be off for reasons that this comparison does not see
     */
    Forecast forecast(DoubleUnaryOperator logTail, double doubt, double seconds) {
        if (capacityCoversPeak()) {
            return new Forecast(Quality.APPROXIMATION, 1, 0);
        }
        double[] logRatios = {};
        if (spare() > 0) {
            ChernoffEstimate estimate = new ChernoffEstimate(
                    arrivals.classes().stream()
                            .filter(source -> source.work().isPresent())
                            .map(source -> WorkShape.of(source).cumulant(source.count()))
                            .toList(),
                    arrivals.meanRate(),
                    spare());
            logRatios = estimate.logRatios(logTail, link, question).toArray();
        }
        return ChernoffEstimate.forecast(logRatios, doubt * doubt(), seconds);
    }
}
