package org.statmux.saddlepoint;

import java.util.Optional;
import org.statmux.api.traffic.Cumulant;

/** Cells at the instants of a Poisson process whose rate is a fluid's: Λ(θ, t) is the fluid's at exp(θ) - 1. */
record PoissonCells(Cumulant fluid) implements Cumulant {
    @Override
    public double meanRate() {
        return fluid.meanRate();
    }

    @Override
    public double jumpRate() {
        return fluid.meanRate();
    }

    @Override
    public double jumpExcess(double size) {
        return fluid.meanRate() * Math.max(0, 1 - size);
    }

    @Override
    public Tilted at(double tilt, double seconds) {
        Tilted inner = fluid.at(Math.expm1(tilt), seconds);
        double gain = Math.exp(tilt);
        return new Tilted(inner.value(), gain * inner.mean(), gain * (inner.mean() + gain * inner.variance()));
    }

    @Override
    public Edge last(double tilt, double seconds, double part) {
        return counted(fluid.last(Math.expm1(tilt), seconds, part), Math.exp(tilt));
    }

    @Override
    public Edge first(double tilt, double seconds, double part) {
        return counted(fluid.first(Math.expm1(tilt), seconds, part), Math.exp(tilt));
    }

    private static Edge counted(Edge inner, double gain) {
        double cells = gain * inner.mean();
        return new Edge(cells, cells + gain * gain * inner.variance(), cells + gain * gain * inner.covariance());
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
        return fluid.cost();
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
