package org.statmux.spectral.timed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoublePredicate;
import org.statmux.api.model.MarkovFluid.FluidClass;
import org.statmux.api.traffic.MarkovRate;

/** The queue and the arrival rate at the end of one random path, found by following every source. */
record SampledPath(double queue, double rate) {
    private static final class Copy {
        private final double[][] generator;
        private final double[] rates;
        private int phase;
        private double change;

        Copy(MarkovRate chain, DoublePredicate mayStartAt, SplittableRandom random) {
            generator = chain.generator();
            rates = chain.rates();
            double[] weights = chain.stationary();
            Arrays.setAll(weights, i -> mayStartAt.test(rates[i]) ? weights[i] : 0);
            enter(weights, random);
        }

        void enter(double[] weights, SplittableRandom random) {
            double first = Double.POSITIVE_INFINITY;
            for (int i = 0; i < weights.length; i++) {
                double clock = weights[i] > 0 ? random.nextExponential() / weights[i] : Double.POSITIVE_INFINITY;
                if (clock < first) {
                    first = clock;
                    phase = i;
                }
            }
            change += random.nextExponential() / -generator[phase][phase];
        }
    }

    static SampledPath of(Scenario scenario, double time, SplittableRandom random) {
        List<Copy> copies = new ArrayList<>();
        for (FluidClass sources : scenario.fluid().classes()) {
            Long active = scenario.start().active().get(sources.name());
            for (int i = 0; i < sources.count(); i++) {
                int index = i;
                copies.add(new Copy(sources.chain(), rate -> active == null || (rate > 0) == (index < active), random));
            }
        }
        double queue = scenario.start().queue();
        double now = 0;
        while (true) {
            double rate = 0;
            Copy next = copies.get(0);
            for (Copy copy : copies) {
                rate += copy.rates[copy.phase];
                next = copy.change < next.change ? copy : next;
            }
            queue += (rate - scenario.link().capacity()) * (Math.min(time, next.change) - now);
            queue = Math.max(0, Math.min(scenario.link().buffer(), queue));
            if (next.change >= time) {
                return new SampledPath(queue, rate);
            }
            now = next.change;
            next.enter(next.generator[next.phase], random);
        }
    }
}
