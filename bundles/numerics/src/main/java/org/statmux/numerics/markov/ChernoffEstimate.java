package org.statmux.numerics.markov;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.statmux.api.Bias;
import org.statmux.api.Forecast;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.api.traffic.MarkovRate;

/**
 * The order of magnitude of a queue's tail, from the Chernoff exponent of the likeliest window:
 *
 * <pre>I(x) = min over t of max over θ of θ·(x + d·t) − Λ(θ, t)</pre>
 *
 * <p>Here d is the spare capacity and Λ the cumulant of the work less its mean. P(Q &gt; x) is taken midway, in
 * logarithm, between the Chernoff bound exp(−I) and the normal tail with that exponent. That is right to a factor of
 * about three, so an approximation can forecast its own error by it.
 *
 * @param classes the independent parts of the traffic
 * @param meanRate their mean rate
 * @param spare d, above 0
 */
public record ChernoffEstimate(List<Cumulant> classes, double meanRate, double spare) {
    /** Minus the logarithm of about 1e-6, the probability at which an error is judged if nothing else says where. */
    public static final double USUAL_DEPTH = 14;

    /** The factor within which the estimate cannot tell too high from too low. */
    private static final double RESOLUTION = 4;

    private static final double LEAST_ERROR = 5;
    private static final double LARGEST_ERROR = 1e12;

    /** Probabilities below about 1e-30 all count as the same. */
    private static final double LOG_NEGLIGIBLE = -70;

    private static final double SHORTEST_SECONDS = 1e-9;
    private static final double WINDOW_RATIO = Math.sqrt(2);
    private static final int MOST_WINDOWS = 80;
    private static final int MOST_TILTS = 200;

    /** A scan ends where the exponent is so many times the least. */
    private static final double HOPELESS = 4;

    /** Λ(θ, t) = log E exp(θ·(A(t) − E A(t))), for the work A(t) that is offered in a window t. */
    @FunctionalInterface
    public interface Cumulant {
        /** Returns Λ as a function of θ. */
        DoubleUnaryOperator over(double seconds);

        /** Copies of a rate that rises by a step at the rate {@code up}, and falls back at the rate {@code down}. */
        static Cumulant ofTwoStates(double copies, double step, double up, double down) {
            double decay = up + down;
            return t -> theta -> {
                // The two eigenvalues of the tilted generator, each without a subtraction.
                double x = theta * step;
                double half = (x * ((down - up) / decay) - decay) / 2;
                double product = x * (up / decay) * x * (down / decay);
                double larger = Math.abs(half) + Math.sqrt(half * half + product);
                double rising = half > 0 ? larger : product / larger;
                double falling = half > 0 ? product / larger : larger;
                double gap = rising + falling;
                double rest = gap * t < 1
                        ? Math.log1p(rising / gap * Math.expm1(-gap * t))
                        : Math.log((falling + rising * Math.exp(-gap * t)) / gap);
                return copies * (rising * t + rest);
            };
        }

        /** Copies of a source whose chain has two states. */
        static Cumulant ofTwoStates(int count, MarkovRate chain) {
            double[][] generator = chain.generator();
            double[] rates = chain.rates();
            return ofTwoStates((double) count * chain.parts(), rates[1] - rates[0], generator[0][1], generator[1][0]);
        }

        /** Gaussian work with this Var A(t). */
        static Cumulant ofGaussian(DoubleUnaryOperator variance) {
            return t -> {
                double spread = variance.applyAsDouble(t);
                return theta -> theta * spread * theta / 2;
            };
        }

        /** In each window, a Poisson number of equal batches with this mean rate and Var A(t). */
        static Cumulant ofPoisson(double meanRate, DoubleUnaryOperator variance) {
            return t -> {
                double spread = variance.applyAsDouble(t);
                double batch = meanRate > 0 ? spread / (meanRate * t) : 0;
                return theta -> {
                    double x = theta * batch;
                    return theta * spread * theta * (x < 1e-4 ? 0.5 : (Math.expm1(x) - x) / (x * x));
                };
            };
        }
    }

    private record Window(double seconds, double tilt, double exponent) {
        double logOverflow() {
            return -exponent - Math.log1p(Math.sqrt(4 * Math.PI * exponent)) / 2;
        }
    }

    /** Returns about log P(Q &gt; level), for an infinite buffer. */
    public double logOverflow(double level) {
        return likeliest(level).logOverflow();
    }

    /** Returns about the logarithm of the loss: the overflow times the excess rate then, over the mean rate. */
    private double logLoss(double buffer) {
        Window window = likeliest(buffer);
        // With no buffer it is the mean excess of a normal variable, about σ / (z + 1.25) at z deviations.
        double deviations = Math.sqrt(2 * window.exponent);
        double excess = Math.max(buffer, deviations / (deviations + 1.25) / window.tilt) / window.seconds;
        return Double.isFinite(window.exponent)
                ? Math.min(0, window.logOverflow() + Math.log(excess / meanRate))
                : Double.NEGATIVE_INFINITY;
    }

    /**
     * Returns the {@link #logRatio} of each overflow and loss that a question asks, for a method that reads both off one
     * tail. With neither, the tail is judged at the least queue if overload is asked, and else where it is about 1e-6.
     *
     * @param logTail the logarithm of the method's overflow at a level
     */
    public DoubleStream logRatios(DoubleUnaryOperator logTail, Link link, Question question) {
        boolean asksLoss = question.asks(Metric.LOSS) && link.hasFiniteBuffer();
        List<Double> levels = question.asks(Metric.OVERFLOW) ? question.levels() : List.of();
        if (levels.isEmpty() && !asksLoss) {
            levels = List.of(question.asks(Metric.OVERLOAD) ? 0 : usualLevel(logTail));
        }
        return DoubleStream.concat(
                levels.stream().mapToDouble(level -> logRatio(logTail.applyAsDouble(level), logOverflow(level))),
                asksLoss
                        ? DoubleStream.of(logRatio(logTail.applyAsDouble(link.buffer()), logLoss(link.buffer())))
                        : DoubleStream.empty());
    }

    /** Returns that level to a factor of two. */
    private double usualLevel(DoubleUnaryOperator logTail) {
        double level = spare * SHORTEST_SECONDS;
        while (level < spare / SHORTEST_SECONDS && logTail.applyAsDouble(2 * level) > -USUAL_DEPTH) {
            level *= 2;
        }
        return level;
    }

    /** Returns the logarithm of a method's probability over an estimate of it, given their logarithms. */
    public static double logRatio(double ofMethod, double ofEstimate) {
        return Math.max(LOG_NEGLIGIBLE, ofMethod) - Math.max(LOG_NEGLIGIBLE, ofEstimate);
    }

    /**
     * Returns the forecast of a method from how its values compare with their estimates. The worst one counts.
     *
     * @param logRatios the {@link #logRatio} of each value
     * @param doubt the factor by which the cumulants may themselves mislead; 1 if they are the sources' own
     */
    public static Forecast forecast(double[] logRatios, double doubt, double seconds) {
        double above = Arrays.stream(logRatios).reduce(0, Math::max);
        double below = -Arrays.stream(logRatios).reduce(0, Math::min);
        double clear = Math.log(RESOLUTION);
        Bias bias = Bias.EITHER;
        if (doubt == 1 && above > clear != below > clear) {
            bias = above > clear ? Bias.OVERSTATES : Bias.UNDERSTATES;
        }
        double factor = doubt * Math.max(LEAST_ERROR, 2 * Math.exp(Math.max(above, below)));
        return new Forecast(Quality.APPROXIMATION, Math.min(LARGEST_ERROR, factor), seconds, bias);
    }

    /** Scans the windows outwards from x/d. */
    private Window likeliest(double level) {
        double start = level / spare > 0 ? level / spare : 1;
        Window least = new Window(start, 1, Double.POSITIVE_INFINITY);
        for (double ratio : new double[] {WINDOW_RATIO, 1 / WINDOW_RATIO}) {
            double seconds = start;
            for (int step = 0; step < MOST_WINDOWS && Double.isFinite(level + spare * seconds); step++) {
                Window window = tilted(seconds, level + spare * seconds);
                least = window.exponent < least.exponent ? window : least;
                if (window.exponent > HOPELESS * least.exponent) {
                    break;
                }
                seconds *= ratio;
            }
        }
        return least;
    }

    /** Climbs the concave θ·y − Λ(θ, t) in ever finer ratios of θ. */
    private Window tilted(double seconds, double excess) {
        List<DoubleUnaryOperator> terms =
                classes.stream().map(part -> part.over(seconds)).toList();
        DoubleUnaryOperator gain = theta -> {
            double sum = theta * excess;
            for (DoubleUnaryOperator term : terms) {
                sum -= term.applyAsDouble(theta);
            }
            return sum;
        };
        double tilt = 8 / excess;
        double best = gain.applyAsDouble(tilt);
        for (int step = 0; step < MOST_TILTS && !(best > 0); step++) {
            tilt /= 4;
            best = gain.applyAsDouble(tilt);
        }
        for (double ratio = 2; ratio > 1.05; ratio = Math.sqrt(ratio)) {
            for (double factor : new double[] {ratio, 1 / ratio}) {
                for (double next = gain.applyAsDouble(tilt * factor);
                        next > best;
                        next = gain.applyAsDouble(tilt * factor)) {
                    // The peak rate may not reach the level at all, and then the gain has no bound.
                    if (next > -2 * LOG_NEGLIGIBLE) {
                        return new Window(seconds, tilt, Double.POSITIVE_INFINITY);
                    }
                    best = next;
                    tilt *= factor;
                }
            }
        }
        return new Window(seconds, tilt, best > 0 ? best : 0);
    }
}
