package org.statmux.mrp.queue;

import org.statmux.api.Progress;
import org.statmux.api.model.SlottedRenewal;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Question;
import org.statmux.numerics.budget.Budget;
import org.statmux.numerics.linear.Matrices;
import org.statmux.numerics.scalar.Digits;

/**
 * An infinite buffer, as a finite one that grows until it loses too little to matter.
 *
 * @param backlog the steady state of the last finite buffer
 * @param waitingPlaces its size
 * @param error a cautious estimate of the share of slots in which the two queues differ
 */
record InfiniteBuffer(QueueDistribution backlog, int waitingPlaces, double error) {
    /** The relative error that is allowed in a value. */
    static final double TOLERANCE = 1e-9;

    /** How many decay lengths the tolerance usually takes, and how many reach {@link QueueDistribution#SMALLEST}. */
    private static final double SETTLING = 35;

    private static final double VANISHING = -Math.log(QueueDistribution.SMALLEST);
    private static final double STEEP = 1e-3;
    private static final double MOST_SECONDS = 20;
    private static final int FEWEST_PLACES = 32;
    private static final double MOST_GROWTH = 4;

    /** A loss whose power of the buffer changes by less than this share in a step is taken to keep that power. */
    private static final double STEADY_POWER = 0.05;

    /** Steps this quick are taken whatever the trend, since a mix of exponentials can pass for a power for a while. */
    private static final double BRIEF_SECONDS = 0.5;

    /** Returns the rough time of {@link #solve}. */
    static double seconds(SlottedRenewal arrivals, Multiplexer link, Question question) {
        double decay = roughDecay(arrivals, link);
        double places = SETTLING / decay + Math.min(highestLevel(question), VANISHING / decay);
        return Math.min(MOST_SECONDS, 6 * seconds(arrivals, link, places + FEWEST_PLACES));
    }

    /** Solves a stable queue that has states in which it rises. */
    static InfiniteBuffer solve(SlottedRenewal arrivals, Multiplexer link, Question question, Progress progress) {
        double guess = SETTLING / roughDecay(arrivals, link);
        if (seconds(arrivals, link, Math.max(FEWEST_PLACES, guess / 4)) > MOST_SECONDS) {
            throw tooLong(guess);
        }
        double level = highestLevel(question);
        double rarestDelay = question.asks(Metric.DELAY_QUANTILE)
                ? 1
                        - question.quantiles().stream()
                                .mapToDouble(share -> share)
                                .max()
                                .orElse(0)
                : 1;
        double lostBefore = 0;
        double decayBefore = 0;
        double powerBefore = 0;
        int placesBefore = 0;
        int places = (int) Math.max(FEWEST_PLACES, guess / 8);
        while (true) {
            QueueDistribution backlog = QueueDistribution.of(
                    arrivals.tabulation().at(places + 1, progress), link.withWaitingPlaces(places), progress);
            double lost = backlog.lost();
            // After a loss the infinite queue stays the longer until spare capacity has emptied it.
            double error = 4 * lost * places / (link.servers() - backlog.offered());
            double allowed = TOLERANCE * Math.min(backlog.meanWaiting() / places, rarestDelay * backlog.carried());
            // A loss that is small but falls slowly is the mark of a long tail, which would add to the means.
            boolean meansSettled = lost <= STEEP * lostBefore && error <= allowed;
            if (meansSettled && error <= TOLERANCE * Math.max(backlog.overflow(level), QueueDistribution.SMALLEST)) {
                return new InfiniteBuffer(backlog, places, error);
            }
            double needed = 2.0 * places;
            if (lost < lostBefore) {
                double decay = Math.log(lostBefore / lost) / (places - placesBefore);
                double forMeans = places + Math.max(Math.log(error / allowed), -Math.log(STEEP)) / decay;
                double forBoth = 1.1 * Math.max(forMeans, Math.min(level, VANISHING / decay) + SETTLING / decay);
                boolean mayYetSteepen = lost > lostBefore / 10 && decay > decayBefore;
                if (!mayYetSteepen) {
                    needed =
                            meansSettled || seconds(arrivals, link, forBoth) <= MOST_SECONDS ? forBoth : 1.1 * forMeans;
                }
                double power = Math.log(lostBefore / lost) / Math.log((double) places / placesBefore);
                if (Math.abs(power - powerBefore) < STEADY_POWER * power
                        && places >= 2 * placesBefore
                        && seconds(arrivals, link, MOST_GROWTH * places) > BRIEF_SECONDS) {
                    if (meansSettled) {
                        // The last digits of a far level come too slowly to wait for.
                        return new InfiniteBuffer(backlog, places, error);
                    }
                    if (Math.pow(MOST_GROWTH, -power) > STEEP) {
                        throw longTailed();
                    }
                    // The error in the means falls with two powers less than the loss.
                    needed = Math.max(needed, places * Math.pow(error / allowed, 1 / (power - 2)));
                }
                decayBefore = decay;
                powerBefore = power;
            }
            if (!(seconds(arrivals, link, needed) <= MOST_SECONDS)) {
                if (meansSettled) {
                    return new InfiniteBuffer(backlog, places, error);
                }
                throw tooLong(needed);
            }
            placesBefore = places;
            places = (int) Math.min(needed, (lost < lostBefore / 10 ? MOST_GROWTH : 2) * places);
            lostBefore = lost;
        }
    }

    private static DeclinedException tooLong(double places) {
        return new DeclinedException(
                "with an infinite buffer the queue would have to be followed to some " + Digits.of(Math.ceil(places))
                        + " cells or more, which is too long for these sources; give link.buffer");
    }

    private static DeclinedException longTailed() {
        return new DeclinedException("with an infinite buffer the queue's tail falls only as a low power of the level,"
                + " too slowly to follow to its end; give link.buffer");
    }

    private static double highestLevel(Question question) {
        return question.asks(Metric.OVERFLOW)
                ? question.levels().stream().mapToDouble(level -> level).max().orElse(0)
                : 0;
    }

    private static double seconds(SlottedRenewal arrivals, Multiplexer link, double places) {
        double queue =
                Budget.secondsIfAllowed(QueueOperations.of(arrivals, link).cost(places + 1));
        return Double.isFinite(queue) ? queue + arrivals.tabulation().seconds((int) places + 1) : queue;
    }

    /** Returns the decay rate of a diffusion with the arrivals' variance, and a memory as short as their changes allow. */
    private static double roughDecay(SlottedRenewal arrivals, Multiplexer link) {
        double mean = arrivals.meanRate() * arrivals.slot();
        double variance = 0;
        double squaredChanges = 0;
        for (SlottedRenewal.State state : arrivals.states()) {
            variance += state.share() * Math.pow(state.cells() - mean, 2);
            double exits = state.share() / Matrices.sum(state.lasting());
            for (int next : state.successors()) {
                double change = (double) arrivals.states().get(next).cells() - state.cells();
                squaredChanges += exits * Matrices.sum(state.ending(next)) * change * change;
            }
        }
        double memory = 2 * variance / squaredChanges;
        // At a light load the diffusion thins out too fast: there the queue falls off as the bursts do.
        return Math.min((link.servers() - mean) / variance, 1) / memory;
    }
}
