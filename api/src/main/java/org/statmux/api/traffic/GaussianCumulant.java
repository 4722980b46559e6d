package org.statmux.api.traffic;

import java.util.Optional;

/**
 * Gaussian work: Λ(θ, t) = θ·mean·t + θ²·Var A(t) / 2. Beyond the horizon of the variance, windows of the longest known
 * length are taken as independent.
 */
record GaussianCumulant(WorkVariance work, Optional<String> standIn) implements Cumulant {
    @Override
    public double meanRate() {
        return work.meanRate();
    }

    @Override
    public Tilted at(double tilt, double seconds) {
        double mean = work.meanRate() * seconds;
        double variance = variance(seconds);
        return new Tilted(tilt * (mean + tilt * variance / 2), mean + tilt * variance, variance);
    }

    @Override
    public Edge last(double tilt, double seconds, double part) {
        double variance = variance(part);
        double covariance = (variance(seconds) + variance - variance(seconds - part)) / 2;
        return new Edge(work.meanRate() * part + tilt * covariance, variance, covariance);
    }

    @Override
    public double variance(double seconds) {
        double known = Math.min(seconds, work.horizon());
        return work.variance(known) * (seconds / known);
    }

    @Override
    public double horizon() {
        return work.horizon();
    }

    @Override
    public boolean isGaussian() {
        return true;
    }
}
