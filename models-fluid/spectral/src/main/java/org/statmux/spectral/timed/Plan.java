package org.statmux.spectral.timed;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Link;
import org.statmux.numerics.laplace.Estimate;
import org.statmux.numerics.scalar.Digits;

/** The routes that suit a question and what they cost, found without any work. */
final class Plan {
    private static final int CORES = 2;
    private static final double MOST_SECONDS = 900;

    /** A second route is tried on values that the first left unsettled only if it takes no longer than this. */
    private static final double MOST_SECONDS_TO_RETRY = 30;

    /** If it takes longer than this, it is tried only on values with fewer than three digits. */
    private static final double QUICK_SECONDS = 2;

    private static final double THREE_DIGITS = 1e-3;

    /** The closed form settles most values if it loses fewer digits than the first, and none beyond the second. */
    private static final double FEW_DIGITS = 4;

    private static final double MOST_DIGITS = 8;

    private final Population population;
    private final Link link;
    private final double backlog;
    private final boolean driftsUp;
    private final int measures;
    private final int evaluations;
    private final Optional<ClosedForm> closedForm;

    /**
     * Plans the transforms of some measures.
     *
     * @param link the link, with an infinite buffer if the true one cannot be reached
     * @param evaluations at about how many points they are needed
     */
    Plan(Population population, Link link, double backlog, double meanRate, int measures, int evaluations) {
        this.population = population;
        this.link = link;
        this.backlog = backlog;
        this.driftsUp = link.drift(meanRate) > 0;
        this.measures = measures;
        this.evaluations = evaluations;
        double digits = doublingSeconds() > MOST_SECONDS_TO_RETRY ? MOST_DIGITS : FEW_DIGITS;
        this.closedForm = link.hasFiniteBuffer()
                ? Optional.empty()
                : ClosedForm.of(population, link, backlog).filter(form -> form.digitsLost() <= digits);
    }

    int evaluations() {
        return evaluations;
    }

    /** Returns the expected time on two cores. */
    double seconds() {
        return closedForm
                .map(form -> form.seconds(measures) * evaluations / CORES)
                .orElseGet(this::doublingSeconds);
    }

    /**
     * Declines what would take too long or too much memory.
     *
     * @throws DeclinedException with the size and what to use
     */
    void requireFeasible() {
        if (seconds() <= MOST_SECONDS) {
            return;
        }
        String advice =
                closedForm.isEmpty() && ClosedForm.of(population, link, backlog).isPresent()
                        ? "; far more are possible with an infinite buffer, if the queue starts empty and without overload or"
                                + " the sources start near their steady state"
                        : "";
        throw tooLarge(population, advice);
    }

    static DeclinedException tooLarge(Population population, String advice) {
        return new DeclinedException("the sources have " + Digits.count(population.states())
                + " joint states, too many to follow through these times" + advice
                + "; use paths/simulation or ou/diffusion, or fewer sources, phases or times");
    }

    /** Returns the routes in the order in which to try them; each is built when it is asked for. */
    List<Supplier<Route>> routes(JointChain chain) {
        Supplier<Route> doubling = () -> new Doubling(chain, population.states(), backlog, link.buffer(), driftsUp);
        if (closedForm.isEmpty()) {
            return List.of(doubling);
        }
        ClosedForm form = closedForm.get();
        return form.isProductForm() || doublingSeconds() > MOST_SECONDS_TO_RETRY
                ? List.of(() -> form)
                : List.of(() -> form, doubling);
    }

    /** Returns whether an estimate leaves enough in doubt to be worth the next route. */
    boolean isWorthRetrying(Estimate estimate) {
        return !Doubts.isSettled(estimate) && (doublingSeconds() <= QUICK_SECONDS || !estimate.isWithin(THREE_DIGITS));
    }

    private double doublingSeconds() {
        Runtime runtime = Runtime.getRuntime();
        double states = population.states();
        return Doubling.bytes(states) * runtime.availableProcessors() > runtime.maxMemory() / 2.0
                ? Double.POSITIVE_INFINITY
                : Doubling.seconds(states, measures) * evaluations / CORES;
    }
}
