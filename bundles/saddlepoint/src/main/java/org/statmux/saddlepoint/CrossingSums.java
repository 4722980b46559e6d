package org.statmux.saddlepoint;

import java.util.Optional;
import org.statmux.api.model.CumulantTraffic.CumulantClass;
import org.statmux.saddlepoint.WindowGrid.Node;

/** The integrals over windows that make up a {@link Crossing}, with each class's part in them. */
final class CrossingSums {
    /** The part of a window over which the growth of a class's cumulant is taken. */
    private static final double LAST_PART = 1 / 30.0;

    /** Below this exponent the tilt is too slight to show a skew, and the exponent has few digits. */
    private static final double GAUSSIAN = 1e-6;

    /** Below this load the loss of batches has all but stopped falling, and a steeper slope would make it rise. */
    private static final double LIGHT_LOAD = 0.05;

    private final NetInput input;
    private final double level;
    private final double leastCap;
    private final double[] losses;
    private final double[] arrivals;
    private double time;
    private double passage;
    private double loss;
    private double full;
    private double greatest;
    private Optional<Saddlepoint> critical = Optional.empty();

    CrossingSums(NetInput input, double level) {
        this.level = level;
        this.leastCap = Math.min(input.drift(), input.meanRate() / LIGHT_LOAD);
        this.input = input;
        this.losses = new double[input.classes().size()];
        this.arrivals = new double[losses.length];
    }

    /** Adds a window whose density times its width is this mass. */
    void add(Node node, double mass) {
        EndSlope end = EndSlope.of(input, node.point(), true);
        EndSlope start = input.isReversible() ? end : EndSlope.of(input, node.point(), false);
        double endSlope = capped(end, node);
        double passing = mass * start.slope();
        double losing = mass * capped(start, node) * endSlope;
        time += mass;
        passage += passing;
        loss += losing;
        if (losing > 0) {
            addLoss(end, endSlope, losing);
        }
        addArrivals(node.point(), end, passing);
        if (losing > greatest) {
            greatest = losing;
            critical = Optional.of(node.point());
        }
    }

    /**
     * Caps a slope at x / t, as in Kendall's identity. A rough path that rises in jumps overshoots a level, which takes off
     * the factor κ = θ·(x + d·t) / I - 1: Cramér's constant for independent increments, and 1 for Gaussian work.
     * The roughest paths keep a slope of d, which is exact for Poisson batches.
     */
    private double capped(EndSlope end, Node node) {
        Saddlepoint point = node.point();
        double rise = level + input.drift() * point.seconds();
        double cramer = point.exponent() > GAUSSIAN ? point.tilt() * rise / point.exponent() - 1 : 1;
        double overshoot = Math.pow(Math.max(GAUSSIAN, Math.min(1, cramer)), end.roughness());
        double cap = Math.max(overshoot * level / point.seconds(), leastCap * end.roughness() * end.roughness());
        return Math.min(Math.min(end.slope(), node.ballot()), cap);
    }

    /**
     * Fluids are shed only while they alone exceed the capacity. A batch is cut at the room that it finds, which is about
     * exponential with the mean σ² / 2b for a slope b and a variance σ² per second, so larger batches lose more.
     */
    private void addLoss(EndSlope end, double slope, double losing) {
        double work = 0;
        double fluidWork = 0;
        double noise = 0;
        for (int k = 0; k < losses.length; k++) {
            work += end.works()[k];
            fluidWork += input.batchSize(k) == 0 ? end.works()[k] : 0;
            noise += end.rates()[k] * input.batchSize(k);
        }
        double fluidShare = noise > 0 ? Math.min(fluidWork / work, end.fluids().positivePart() / slope) : 1;
        double[] cut = new double[losses.length];
        double allCut = 0;
        for (int k = 0; k < losses.length; k++) {
            double size = input.batchSize(k);
            cut[k] = size > 0 ? end.works()[k] * size / (size + noise / slope) : 0;
            allCut += cut[k];
        }
        for (int k = 0; k < losses.length; k++) {
            losses[k] += losing
                    * (input.batchSize(k) > 0
                            ? (1 - fluidShare) * cut[k] / allCut
                            : fluidShare * end.works()[k] / fluidWork);
        }
        // The free room of a buffer grows at most at the capacity, and is never cut in batches.
        double staying = input.sign() > 0 ? losing * fluidShare : losing;
        full += end.fluids().mean() > 0 ? staying / end.fluids().mean() : 0;
    }

    /**
     * A class's work passes the level at the rate (∂Λ/∂t) / θ. For a fluid that is its tilted rate at the end; for
     * batches it is less, since only a part of the last one lies above the level.
     */
    private void addArrivals(Saddlepoint point, EndSlope end, double passing) {
        double[] rates = end.rates().clone();
        double total = 0;
        for (int k = 0; k < rates.length; k++) {
            if (input.batchSize(k) > 0) {
                CumulantClass sources = input.classes().get(k);
                double tilt = input.sign() * point.tilt();
                double part = LAST_PART * point.seconds();
                double growth = sources.cumulant().at(tilt, point.seconds()).value()
                        - sources.cumulant().at(tilt, point.seconds() - part).value();
                rates[k] = Math.max(sources.count() * growth / (tilt * part), LAST_PART * sources.meanRate());
            }
            total += rates[k];
        }
        for (int k = 0; k < rates.length; k++) {
            arrivals[k] += passing * rates[k] / total;
        }
    }

    /** Returns ∫ f dt. */
    double time() {
        return time;
    }

    /** Returns ∫ f·a dt. */
    double passage() {
        return passage;
    }

    /** Returns ∫ f·a·b dt. */
    double loss() {
        return loss;
    }

    /** Returns the fluids' part of the loss, over the rate at which they are shed. */
    double full() {
        return full;
    }

    double[] lossShares() {
        return normalised(losses);
    }

    double[] rateShares() {
        return normalised(arrivals);
    }

    Optional<Saddlepoint> critical() {
        return critical;
    }

    static double[] normalised(double[] weights) {
        double sum = 0;
        for (double weight : weights) {
            sum += weight;
        }
        double[] shares = new double[weights.length];
        for (int k = 0; k < weights.length; k++) {
            shares[k] = weights[k] / sum;
        }
        return shares;
    }
}
