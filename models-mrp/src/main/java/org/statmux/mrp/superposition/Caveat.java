package org.statmux.mrp.superposition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.statmux.api.Bias;
import org.statmux.api.Forecast;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.queue.Quality;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.Mix;
import org.statmux.mrp.queue.Multiplexer;
import org.statmux.numerics.scalar.Digits;
import org.statmux.numerics.slots.SlottedPeriod;

/**
 * A reason why a result is not exact.
 *
 * @param errorFactor by how much a small probability may typically be off
 * @param bias the side to which it errs
 * @param note what the user is told
 */
record Caveat(double errorFactor, Bias bias, String note) {
    /** From so many mean bursts on, a buffer is filled mostly by the longest ones. */
    private static final double LONG_BUFFER = 6;

    private static final double ROUNDING = 1e-6;

    /** Returns every reason that holds for a scenario; none if the result is exact. */
    static List<Caveat> all(Superposition superposition, SlottedMix mix, Mix sources, Multiplexer link) {
        List<Caveat> caveats = new ArrayList<>();
        superposition.caveat().ifPresent(caveat -> {
            caveats.add(caveat);
            mix.classes().stream()
                    .flatMap(copies -> longBursts(copies.source(), mix.slot(), link))
                    .max(Comparator.comparingDouble(Caveat::errorFactor))
                    .ifPresent(caveats::add);
        });
        if (!mix.periods().stream().allMatch(SlottedPeriod::isFaithful)) {
            caveats.add(new Caveat(
                    1.05,
                    Bias.EITHER,
                    "Periods are rounded to whole slots of " + Digits.of(mix.slot()) + " s, with their means kept."));
        }
        boolean statesSlotted =
                sources.classes().stream().anyMatch(source -> source.emission().equals(Optional.of(Emission.SLOTTED)));
        if (statesSlotted && link.servers() > 1) {
            caveats.add(new Caveat(
                    30,
                    Bias.UNDERSTATES,
                    "Here a source sends at its rate in every slot of " + link.servers()
                            + " cell times, not at random in each cell time as emit: slotted states."));
        }
        return List.copyOf(caveats);
    }

    /** Returns the side to which it errs to forget how long the sources have been in their states. */
    static Bias ofForgottenAges(List<SlottedMix.Copies> kinds) {
        double[] scvs = kinds.stream()
                .flatMap(copies -> copies.source().sojourns())
                .mapToDouble(Distribution::scv)
                .toArray();
        boolean variesMore = Arrays.stream(scvs).anyMatch(scv -> scv > 1 + ROUNDING);
        boolean variesLess = Arrays.stream(scvs).anyMatch(scv -> scv < 1 - ROUNDING);
        if (variesMore == variesLess) {
            return Bias.EITHER;
        }
        return variesMore ? Bias.UNDERSTATES : Bias.OVERSTATES;
    }

    Forecast forecast() {
        return new Forecast(Quality.APPROXIMATION, errorFactor, 0, bias);
    }

    /** A burst counts if it lasts for many means far more often than an exponential one would. */
    private static Stream<Caveat> longBursts(SlottedSource source, double slot, Multiplexer link) {
        List<Caveat> caveats = new ArrayList<>();
        for (int from = 0; from < source.states(); from++) {
            for (int to = 0; to < source.states(); to++) {
                Distribution burst = source.kernel.sojourn(from, to);
                if (source.cells[from] > 0
                        && source.kernel.transition(from, to) > 0
                        && link.buffer() > LONG_BUFFER * source.cells[from] * burst.mean() / slot
                        && burst.excess(LONG_BUFFER * burst.mean()) > 2 * Math.exp(-LONG_BUFFER) * burst.mean()) {
                    caveats.add(new Caveat(
                            Double.isFinite(burst.variance()) ? 10 : 300,
                            Bias.UNDERSTATES,
                            "A buffer this long is filled by the rare long bursts of '" + source.name + "', which the"
                                    + " superposition breaks up."));
                }
            }
        }
        return caveats.stream();
    }
}
