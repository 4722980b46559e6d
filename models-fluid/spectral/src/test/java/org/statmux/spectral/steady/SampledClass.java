package org.statmux.spectral.steady;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.statmux.api.model.MarkovFluid.FluidClass;

/**
 * One class's loss and delays from a simulation in which every source is followed on its own.
 *
 * @param longer the share of its carried work that waits longer than a given delay
 * @param atLeast the share that waits at least that long
 */
record SampledClass(double loss, double meanDelay, double longer, double atLeast) {
    private static final int EVENTS = 600_000;

    private static final class Source {
        final double[] rates;
        final double[][] moves;
        final boolean isWatched;
        int phase;

        Source(FluidClass kind, boolean isWatched) {
            this.rates = kind.chain().rates();
            this.moves = kind.chain().generator();
            this.isWatched = isWatched;
        }
    }

    static SampledClass of(Scenario scenario, int watched, double delay) {
        List<Source> sources = new ArrayList<>();
        for (int c = 0; c < scenario.classes().size(); c++) {
            for (int copy = 0; copy < scenario.classes().get(c).count(); copy++) {
                sources.add(new Source(scenario.classes().get(c), c == watched));
            }
        }
        SplittableRandom random = new SplittableRandom(1);
        double capacity = scenario.link().capacity();
        double buffer = scenario.link().buffer();
        double queue = 0;
        double offered = 0;
        double lost = 0;
        double waited = 0;
        double longer = 0;
        double atLeast = 0;
        for (int event = 0; event < EVENTS; event++) {
            double rate = 0;
            double own = 0;
            double leaving = 0;
            for (Source source : sources) {
                rate += source.rates[source.phase];
                own += source.isWatched ? source.rates[source.phase] : 0;
                leaving -= source.moves[source.phase][source.phase];
            }
            // The work of a stay is judged at one random instant of it.
            double stay = random.nextExponential() / leaving;
            double unbounded = queue + (rate - capacity) * stay * random.nextDouble();
            double wait = Math.max(0, Math.min(buffer, unbounded)) / capacity;
            double carried = own * stay * (unbounded > buffer ? capacity / rate : 1);
            offered += own * stay;
            lost += own * stay - carried;
            waited += carried * wait;
            longer += wait > delay ? carried : 0;
            atLeast += wait >= delay ? carried : 0;
            queue = Math.max(0, Math.min(buffer, queue + (rate - capacity) * stay));
            move(sources, leaving * random.nextDouble());
        }
        double carried = offered - lost;
        return new SampledClass(lost / offered, waited / carried, longer / carried, atLeast / carried);
    }

    private static void move(List<Source> sources, double draw) {
        double rest = draw;
        for (Source source : sources) {
            for (int to = 0; to < source.rates.length; to++) {
                rest -= to == source.phase ? 0 : source.moves[source.phase][to];
                if (rest < 0) {
                    source.phase = to;
                    return;
                }
            }
        }
    }
}
