package org.statmux.spectral.timed;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.statmux.numerics.budget.Budget;
import org.statmux.numerics.budget.Cost;
import org.statmux.numerics.laplace.Estimate;
import org.statmux.numerics.scalar.Digits;
import org.statmux.spectral.chain.FluidQueue;
import org.statmux.spectral.chain.JointChain;
import org.statmux.spectral.timed.closed.ClosedForm;
import org.statmux.spectral.timed.doubling.Doubling;
import org.statmux.spectral.timed.queue.TransformRoute;

/** The routes that suit a question and what they cost, found without any work. */
final class RouteChoice {
    static final String FEWER = "use fewer sources, phases or times";

    /** A second route is tried on values that the first left unsettled only if it takes no longer than this. */
    private static final double MOST_SECONDS_TO_RETRY = 30;

    /** If it takes longer than this, it is tried only on values with fewer than three digits. */
    private static final double QUICK_SECONDS = 2;

    private static final double THREE_DIGITS = 1e-3;

    /** The closed form settles most values if it loses fewer digits than the first, and none beyond the second. */
    private static final double FEW_DIGITS = 4;

    private static final double MOST_DIGITS = 8;

    private final FluidQueue queue;
    private final double buffer;
    private final double backlog;
    private final int measures;
    private final int evaluations;
    private final Optional<ClosedForm> closedForm;

    /**
     * Chooses for the transforms of some measures.
     *
     * @param buffer the buffer; infinite if the true one cannot be reached
     * @param evaluations at about how many points they are needed
     */
    RouteChoice(FluidQueue queue, double buffer, double backlog, int measures, int evaluations) {
        this.queue = queue;
        this.buffer = buffer;
        this.backlog = backlog;
        this.measures = measures;
        this.evaluations = evaluations;
        double digits = doublingSeconds() > MOST_SECONDS_TO_RETRY ? MOST_DIGITS : FEW_DIGITS;
        this.closedForm = Double.isFinite(buffer)
                ? Optional.empty()
                : ClosedForm.of(queue, backlog).filter(form -> form.digitsLost() <= digits);
    }

    int evaluations() {
        return evaluations;
    }

    Cost cost() {
        return closedForm
                .map(form -> new Cost(form.operations(measures) * evaluations, 0))
                .orElseGet(this::doublingCost);
    }

    /** Declines what would take too long or too much memory. */
    void requireFeasible() {
        boolean hasClosedForm =
                closedForm.isEmpty() && ClosedForm.of(queue, backlog).isPresent();
        require(
                cost(),
                hasClosedForm
                        ? "far more are possible with an infinite buffer, if the queue starts empty and without overload or"
                                + " the sources start near their steady state"
                        : FEWER);
    }

    void require(Cost cost, String remedy) {
        Budget.require(
                cost,
                () -> "following the sources' " + Digits.count(queue.states()) + " joint states through these times",
                remedy);
    }

    /** Returns the routes in the order in which to try them; each is built when it is asked for. */
    List<Supplier<TransformRoute>> routes(JointChain chain) {
        Supplier<TransformRoute> doubling = () -> new Doubling(chain, backlog, buffer);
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
        return !InversionAccuracy.isSettled(estimate)
                && (doublingSeconds() <= QUICK_SECONDS || !estimate.isWithin(THREE_DIGITS));
    }

    private Cost doublingCost() {
        return Doubling.cost(queue.states(), measures, evaluations);
    }

    private double doublingSeconds() {
        return Budget.secondsIfAllowed(doublingCost());
    }
}
