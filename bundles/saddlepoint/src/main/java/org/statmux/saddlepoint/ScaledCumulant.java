package org.statmux.saddlepoint;

import java.util.Optional;
import org.statmux.api.traffic.Cumulant;

/** A source's work times a factor c: Λ(θ, t) is the source's at c·θ. */
record ScaledCumulant(Cumulant source, double factor) implements Cumulant {
    static Cumulant of(Cumulant source, double factor) {
        return factor == 1 ? source : new ScaledCumulant(source, factor);
    }

    @Override
    public double meanRate() {
        return factor * source.meanRate();
    }

    @Override
    public double peakRate() {
        return factor * source.peakRate();
    }

    @Override
    public double jumpRate() {
        return factor * source.jumpRate();
    }

    @Override
    public double jumpExcess(double size) {
        return factor * source.jumpExcess(size / factor);
    }

    @Override
    public Tilted at(double tilt, double seconds) {
        Tilted own = source.at(factor * tilt, seconds);
        return new Tilted(own.value(), factor * own.mean(), factor * factor * own.variance());
    }

    @Override
    public Edge last(double tilt, double seconds, double part) {
        return scaled(source.last(factor * tilt, seconds, part));
    }

    @Override
    public Edge first(double tilt, double seconds, double part) {
        return scaled(source.first(factor * tilt, seconds, part));
    }

    private Edge scaled(Edge own) {
        return new Edge(factor * own.mean(), factor * factor * own.variance(), factor * factor * own.covariance());
    }

    @Override
    public boolean isReversible() {
        return source.isReversible();
    }

    @Override
    public double horizon() {
        return source.horizon();
    }

    @Override
    public double cost() {
        return source.cost();
    }

    @Override
    public Optional<String> standIn() {
        return source.standIn();
    }

    @Override
    public boolean isGaussian() {
        return source.isGaussian();
    }
}
