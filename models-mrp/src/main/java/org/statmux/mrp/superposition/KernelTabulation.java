package org.statmux.mrp.superposition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.statmux.api.Arrivals;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.model.SlottedRenewal;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Dimension;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Quality;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.Mix;
import org.statmux.mrp.grid.SlotGrid;
import org.statmux.mrp.queue.Multiplexer;
import org.statmux.mrp.queue.QueueOperations;
import org.statmux.numerics.budget.Budget;
import org.statmux.numerics.linear.Matrices;
import org.statmux.numerics.scalar.Digits;

/**
 * The superposed kernel q(u, v, k) of one scenario, to be tabulated as far as its queue needs. Making one is cheap, and
 * checks its size.
 */
final class KernelTabulation implements SlottedRenewal.Tabulation {
    private final double meanRate;
    private final SlottedMix mix;
    private final Superposition superposition;
    private final SlotGrid grid;
    private final List<Caveat> caveats;

    /**
     * Prepares the superposition.
     *
     * @throws DeclinedException if the scenario does not fit slots, or it or its queue would be too large
     */
    KernelTabulation(Mix sources, Link link, Function<SlottedMix, Superposition> method) {
        meanRate = sources.meanRate();
        mix = SlottedMix.of(sources, link);
        Multiplexer multiplexer = Multiplexer.of(link, mix.slot());
        link.requireSteadyState(meanRate);
        superposition = mix.classes().isEmpty() ? new ConstantRate() : method.apply(mix);
        int[] cells = Arrays.stream(superposition.cells())
                .map(changing -> changing + mix.steadyCells())
                .toArray();
        QueueOperations size = QueueOperations.of(cells, superposition.successors(), multiplexer);
        int horizon = size.horizon(multiplexer);
        size.require(size.cost(horizon), multiplexer);
        grid = mix.grid(horizon);
        size.require(superposition.cost(grid).plus(size.cost(horizon)), multiplexer);
        caveats = Caveat.all(superposition, mix, sources, multiplexer);
    }

    Forecast forecast() {
        // The greatest error comes first, so that it decides the side.
        return caveats.stream()
                .sorted(Comparator.comparingDouble(Caveat::errorFactor).reversed())
                .map(Caveat::forecast)
                .reduce(Forecast.of(Quality.EXACT, superposition.cost(grid).seconds()), Forecast::then);
    }

    Arrivals<SlottedRenewal> superpose(Progress progress) {
        List<Superposition.State> states = superposition.states(grid, progress);
        SlottedRenewal model = model(states, grid.horizon());
        List<Detail> ofSources =
                mix.classes().stream().map(copies -> describe(copies.source())).toList();
        List<Detail> ofStates = states.stream()
                .filter(KernelTabulation::recurs)
                .sorted(Comparator.comparingDouble(Superposition.State::visits).reversed())
                .map(this::describe)
                .toList();
        Detail.Group details = Detail.group()
                .with("slot", mix.slot(), Dimension.TIME)
                .with("offered-rate", model.meanRate(), Dimension.RATE)
                .with("sources", new Detail.Sequence(ofSources))
                .with("states", new Detail.Sequence(ofStates));
        List<String> notes = new ArrayList<>(caveats.stream().map(Caveat::note).toList());
        mix.periods().forEach(period -> notes.addAll(period.notes()));
        if (Math.abs(model.meanRate() - meanRate) > 1e-6 * meanRate) {
            notes.add("The superposition offers " + Digits.of(model.meanRate()) + " cells/s where the sources offer "
                    + Digits.of(meanRate) + "; residual=aged keeps the mean rate.");
        }
        Quality quality = caveats.isEmpty() ? Quality.EXACT : Quality.APPROXIMATION;
        return new Arrivals<>(model, quality, Emission.SLOTTED, false, details, notes);
    }

    @Override
    public double seconds(int horizon) {
        return Budget.secondsIfAllowed(superposition.cost(mix.grid(horizon)));
    }

    @Override
    public SlottedRenewal at(int horizon, Progress progress) {
        return model(superposition.states(mix.grid(horizon), progress), horizon);
    }

    private SlottedRenewal model(List<Superposition.State> states, int horizon) {
        int[] kept = IntStream.range(0, states.size())
                .filter(state -> recurs(states.get(state)))
                .toArray();
        double meanStay = states.stream()
                .mapToDouble(state -> state.visits() * Matrices.sum(state.stay().lasting()))
                .sum();
        List<SlottedRenewal.State> tabulated = states.stream()
                .filter(KernelTabulation::recurs)
                .map(state -> new SlottedRenewal.State(
                        state.cells() + mix.steadyCells(),
                        state.visits() * Matrices.sum(state.stay().lasting()) / meanStay,
                        state.stay().lasting(),
                        Arrays.stream(kept)
                                .mapToObj(next -> state.stay().endings()[next])
                                .toArray(double[][]::new)))
                .toList();
        return new SlottedRenewal(mix.slot(), tabulated, horizon, this);
    }

    private static boolean recurs(Superposition.State state) {
        return state.visits() >= TabulatedProcess.RAREST;
    }

    private Detail describe(Superposition.State state) {
        return Detail.group()
                .with("state", state.name())
                .with("rate", (state.cells() + mix.steadyCells()) / mix.slot(), Dimension.RATE)
                .with("visit-probability", state.visits(), Dimension.PROBABILITY)
                .with("mean-sojourn", Matrices.sum(state.stay().lasting()) * mix.slot(), Dimension.TIME);
    }

    private Detail describe(SlottedSource source) {
        OptionalDouble correlation = InterArrivals.lagOneCorrelation(source, grid);
        return Detail.group()
                .with("name", source.name)
                .with("mean-rate", source.kernel.meanRate(), Dimension.RATE)
                .with(
                        "lag-1-correlation",
                        correlation.isPresent()
                                ? new Detail.Quantity(correlation.getAsDouble(), Dimension.NUMBER)
                                : new Detail.Text("undefined"));
    }
}
