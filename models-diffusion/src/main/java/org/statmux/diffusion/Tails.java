package org.statmux.diffusion;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.statmux.api.Forecast;
import org.statmux.api.model.GaussianTraffic;
import org.statmux.api.model.GaussianTraffic.GaussianClass;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.api.queue.Value;

/** What the two solvers share: both read overflow and loss off the tail of an infinite buffer with Gaussian input. */
record Tails(GaussianTraffic arrivals, Link link, Question question) {
    /** Errors are judged no further out than a probability of e^-28, or about 1e-12. */
    private static final double DEEPEST = 28;

    private static final double TAIL_FOR_LOSS_ERROR = 4;
    private static final double LARGEST_ERROR = 1e12;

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
            answer.note(
                    "Overflow and loss are read off the tail of an infinite buffer, which can overstate loss many times:"
                            + " typically by load / (1 - load) or more.");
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
                        "the load is %.3g, and an infinite buffer has a tail only at a load below 1; use fluid/spectral or paths/simulation",
                        arrivals.meanRate() / link.capacity()));
    }

    /**
     * Returns a forecast for a solver that is off by some factor even for Gaussian traffic.
     *
     * @param depth minus the logarithm of the smallest probability asked for
     */
    Forecast forecast(double ownError, double depth, double seconds) {
        if (capacityCoversPeak()) {
            return new Forecast(Quality.APPROXIMATION, 1, 0);
        }
        double factor = ownError * Math.exp(Math.min(depth, DEEPEST) * skewError());
        if (question.asks(Metric.LOSS) && link.hasFiniteBuffer() && spare() > 0) {
            factor *= TAIL_FOR_LOSS_ERROR + arrivals.meanRate() / spare();
        }
        return new Forecast(Quality.APPROXIMATION, Math.min(factor, LARGEST_ERROR), seconds);
    }

    /** Returns by what share the Gaussian decay rate misses that of on-off sources with the same mean and peak. */
    private double skewError() {
        if (spare() <= 0) {
            return 0;
        }
        double mean = 0;
        double peakOverMean = 0;
        for (GaussianClass source : arrivals.classes()) {
            if (source.peakRate() > source.meanRate()) {
                mean += source.count() * source.meanRate();
                peakOverMean += source.count() * (source.peakRate() - source.meanRate());
            }
        }
        double ratio = mean / (mean + spare()) / (1 - spare() / peakOverMean);
        return 1 - Math.min(ratio, 1 / ratio);
    }
}
