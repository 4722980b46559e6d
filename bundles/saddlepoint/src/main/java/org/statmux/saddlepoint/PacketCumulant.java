package org.statmux.saddlepoint;

import java.util.Optional;
import org.statmux.api.traffic.Cumulant;

/**
 * A fluid source's work as packets of size S, each with an overhead h. Λ(θ, t) is the fluid's at a tilt φ(θ). For Poisson
 * packets that is exact, with
 *
 * <pre>φ = (E exp(θ·(S + h)) - 1) / E S.</pre>
 *
 * An evenly spaced source that makes the work a finishes the packet that it is making with the probability f = a / S, so
 *
 * <pre>φ = θ·(1 + h / E S) + log E[f·exp(θ·(S + h)·(1 - f)) + (1 - f)·exp(-θ·(S + h)·f)] / a,</pre>
 *
 * with S weighted by its size. The work a is E A(t)² / E A(t), which is that of an on-off source that is on. Longer
 * windows keep f at 1/2, the greatest of the variances between which they swing.
 *
 * <p>It keeps its last φ, and is for one thread.
 */
final class PacketCumulant implements Cumulant {
    /** Beyond this exponent the largest term is taken out of a sum. */
    private static final double LARGE = 30;

    private final Cumulant fluid;
    private final PacketSizes sizes;
    private final double overhead;
    private final boolean isPoisson;
    private final double meanSize;
    private final double inflation;
    private double window = Double.NaN;
    private double made;
    private double lastTilt = Double.NaN;
    private Tilted mapped = Tilted.INFINITE;

    PacketCumulant(Cumulant fluid, PacketSizes sizes, double overhead, boolean isPoisson) {
        this.fluid = fluid;
        this.sizes = sizes;
        this.overhead = overhead;
        this.isPoisson = isPoisson;
        this.meanSize = sizes.mean();
        this.inflation = 1 + overhead / meanSize;
    }

    @Override
    public double meanRate() {
        return inflation * fluid.meanRate();
    }

    @Override
    public double jumpRate() {
        return meanRate();
    }

    @Override
    public double jumpExcess(double size) {
        return fluid.meanRate() / meanSize * sizes.expectation(own -> Math.max(0, own + overhead - size));
    }

    @Override
    public Tilted at(double tilt, double seconds) {
        Tilted map = map(tilt, seconds);
        if (!Double.isFinite(map.value())) {
            return Tilted.INFINITE;
        }
        Tilted inner = fluid.at(map.value(), seconds);
        return new Tilted(
                inner.value(),
                map.mean() * inner.mean(),
                map.mean() * map.mean() * inner.variance() + map.variance() * Math.abs(inner.mean()));
    }

    @Override
    public Edge last(double tilt, double seconds, double part) {
        Tilted map = map(tilt, seconds);
        return packetised(fluid.last(map.value(), seconds, part), map, part / seconds);
    }

    @Override
    public Edge first(double tilt, double seconds, double part) {
        Tilted map = map(tilt, seconds);
        return packetised(fluid.first(map.value(), seconds, part), map, part / seconds);
    }

    /** The packets' own variance is divided within a window as it is without a tilt. */
    private Edge packetised(Edge inner, Tilted map, double share) {
        double noise = map.variance() * Math.abs(inner.mean());
        double own = 1;
        double shared = 1;
        if (!isPoisson) {
            double whole = evenVariance(made);
            double part = evenVariance(share * made);
            own = part / (share * whole);
            shared = (whole + part - evenVariance((1 - share) * made)) / (2 * share * whole);
        }
        double gain = map.mean() * map.mean();
        return new Edge(
                map.mean() * inner.mean(),
                gain * inner.variance() + own * noise,
                gain * inner.covariance() + shared * noise);
    }

    private double evenVariance(double work) {
        double sum = 0;
        for (int i = 0; i < sizes.count(); i++) {
            double size = sizes.size(i);
            double finished = Math.min(work / size, 0.5);
            sum += sizes.share(i) * size * (size + overhead) * (size + overhead) * finished * (1 - finished);
        }
        return sum;
    }

    /** Returns a, the work of a source that is sending. */
    double madeIn(double seconds) {
        double work = fluid.meanRate() * seconds;
        return work + fluid.variance(seconds) / work;
    }

    /** Returns φ with its first two derivatives. */
    private Tilted map(double tilt, double seconds) {
        if (!isPoisson && seconds != window) {
            window = seconds;
            made = madeIn(seconds);
            lastTilt = Double.NaN;
        }
        if (tilt != lastTilt) {
            lastTilt = tilt;
            mapped = isPoisson ? poisson(tilt) : even(tilt);
        }
        return mapped;
    }

    private Tilted poisson(double tilt) {
        double value = 0;
        double first = 0;
        double second = 0;
        for (int i = 0; i < sizes.count(); i++) {
            double sent = sizes.size(i) + overhead;
            double growth = expm1(tilt * sent);
            double work = sizes.share(i) * (1 + growth) * sent;
            value += sizes.share(i) * growth;
            first += work;
            second += work * sent;
        }
        return new Tilted(value / meanSize, first / meanSize, second / meanSize);
    }

    private Tilted even(double tilt) {
        double largest = (sizes.largest() + overhead) * tilt;
        double last = Math.min(made / sizes.largest(), 0.5);
        double shift = Math.max(0, Math.max(largest * (1 - last), -largest * last) - LARGE);
        double lessOne = 0;
        double first = 0;
        double second = 0;
        for (int i = 0; i < sizes.count(); i++) {
            double size = sizes.size(i);
            double weight = sizes.share(i) * size / meanSize;
            double finished = Math.min(made / size, 0.5);
            double ahead = (size + overhead) * (1 - finished);
            double behind = (size + overhead) * finished;
            double more = expm1(tilt * ahead - shift);
            double less = expm1(-tilt * behind - shift);
            lessOne += weight * (finished * more + (1 - finished) * less);
            first += weight * finished * ahead * (more - less);
            second += weight * finished * ahead * (ahead * (1 + more) + behind * (1 + less));
        }
        double mean = first / (1 + lessOne);
        return new Tilted(
                inflation * tilt + (shift + Math.log1p(lessOne)) / made,
                inflation + mean / made,
                Math.max(0, second / (1 + lessOne) - mean * mean) / made);
    }

    /** Several times as quick as the JDK's, which has no intrinsic, and good to twelve digits. */
    private static double expm1(double x) {
        return Math.abs(x) < 1e-3 ? x * (1 + x / 2 * (1 + x / 3 * (1 + x / 4))) : Math.exp(x) - 1;
    }

    @Override
    public boolean isReversible() {
        return fluid.isReversible();
    }

    @Override
    public double horizon() {
        return fluid.horizon();
    }

    @Override
    public double cost() {
        return 2 * fluid.cost();
    }

    @Override
    public Optional<String> standIn() {
        return fluid.standIn();
    }

    @Override
    public boolean isGaussian() {
        return fluid.isGaussian();
    }
}
