package org.statmux.bmmpp.service;

import java.util.stream.IntStream;
import org.statmux.api.Progress;
import org.statmux.api.distribution.Distribution;
import org.statmux.bmmpp.counts.Quadrature;
import org.statmux.bmmpp.counts.TailLength;
import org.statmux.numerics.complex.Complex;
import org.statmux.numerics.markov.Multinomial;

/**
 * Any service time S, by quadrature of its survival function: E f(S) = f(0) + ∫ f′(t)·P(S &gt; t) dt.
 *
 * @param end the time at which that function leaves the range of a double
 */
public record GeneralService(Distribution shape, double end, Progress progress) implements ServiceTime {
    private static final double NEGLIGIBLE = 1e-20;

    /** The radians or e-folds of an exponential factor that two panels resolve. */
    private static final double PANEL_TURN = 8;

    private static final int MOST_PANELS = 5000;

    /** P(N &gt; j) is the integral of rate × Poisson(j; rate·t) × P(S &gt; t). In √(rate·t) these kernels are equally wide. */
    @Override
    public double countEvents(double rate, double[] beyond) {
        int last = beyond.length - 1;
        double[] excess = {0};
        Quadrature quadrature = new Quadrature(shape, 1 / rate, (t, weight, survival) -> {
            double atLast = spread(rate * t, rate * weight * survival, beyond);
            excess[0] += atLast == 0 ? 0 : rate * rate * weight * atLast * shape.excess(t);
        });
        for (int root = (int) Math.min(Math.sqrt(last) + 8, Math.sqrt(rate * end)); root >= 0; root--) {
            progress.checkCancelled();
            quadrature.over(root * (root / rate), Math.min(end, (root + 1.0) * (root + 1.0) / rate));
        }
        return excess[0];
    }

    /** Adds weight × the Poisson probabilities to the sums, as far as they matter, and returns the last one. */
    private static double spread(double mean, double weight, double[] sums) {
        int last = sums.length - 1;
        int mode = (int) mean;
        double atMode = Math.exp(Multinomial.logPoisson(mode, mean));
        double atLast = 0;
        double probability = atMode;
        for (int j = mode; j >= 0 && probability > NEGLIGIBLE; j--) {
            if (j <= last) {
                sums[j] += weight * probability;
                atLast = j == last ? probability : atLast;
            }
            probability *= j / mean;
        }
        probability = atMode;
        for (int j = mode + 1; j <= last; j++) {
            probability *= mean / j;
            if (weight * probability <= NEGLIGIBLE * sums[j] + Double.MIN_NORMAL) {
                break;
            }
            sums[j] += weight * probability;
            atLast = j == last ? probability : atLast;
        }
        return atLast;
    }

    @Override
    public double growth(double s) {
        double panels = Math.ceil(s * end / PANEL_TURN);
        if (!(panels <= MOST_PANELS)) {
            return Double.POSITIVE_INFINITY;
        }
        double[] sum = {0};
        Quadrature quadrature = new Quadrature(
                shape, 1 / s, (t, weight, survival) -> sum[0] += weight * Math.exp(s * t + Math.log(survival)));
        for (int panel = 0; panel < panels; panel++) {
            quadrature.over(end * panel / panels, end * (panel + 1) / panels);
        }
        // If the integrand has not died away where doubles end, the rest is unknown.
        boolean isComplete = s * end + Math.log(shape.survival(end)) <= Math.log(1e-12 * sum[0]);
        return isComplete && Double.isFinite(sum[0]) ? s * sum[0] : Double.POSITIVE_INFINITY;
    }

    @Override
    public Complex[] shortfalls(double damping, double spacing, int count) {
        double reach = Math.min(TailLength.reach(shape, NEGLIGIBLE), -Math.log(NEGLIGIBLE) / damping);
        double fastest = Math.hypot(damping, (count - 1) * spacing);
        double[] real = new double[count];
        double[] imaginary = new double[count];
        Quadrature quadrature = new Quadrature(shape, 1 / fastest, (t, weight, survival) -> {
            double cos = Math.cos(spacing * t);
            double sin = Math.sin(spacing * t);
            double x = weight * survival * Math.exp(-damping * t);
            double y = 0;
            for (int k = 0; k < count; k++) {
                real[k] += x;
                imaginary[k] += y;
                double turned = x * cos + y * sin;
                y = y * cos - x * sin;
                x = turned;
            }
        });
        int panels = (int) Math.ceil(reach * fastest / PANEL_TURN);
        for (int panel = 0; panel < panels; panel++) {
            quadrature.over(reach * panel / panels, reach * (panel + 1) / panels);
        }
        return IntStream.range(0, count)
                .mapToObj(k -> new Complex(real[k], imaginary[k]).times(new Complex(damping, k * spacing)))
                .toArray(Complex[]::new);
    }
}
