package org.statmux.saddlepoint;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.statmux.saddlepoint.Cases.LOSS;
import static org.statmux.saddlepoint.Cases.batches;
import static org.statmux.saddlepoint.Cases.emitting;
import static org.statmux.saddlepoint.Cases.forecast;
import static org.statmux.saddlepoint.Cases.link;
import static org.statmux.saddlepoint.Cases.superpose;
import static org.statmux.saddlepoint.Cases.value;
import static org.statmux.saddlepoint.Cases.voice;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.statmux.api.ArrivalProcess;
import org.statmux.api.Bias;
import org.statmux.api.Forecast;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.distribution.Pareto;
import org.statmux.api.model.CumulantTraffic;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Link;
import org.statmux.api.traffic.Cumulant;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.Recording;
import org.statmux.api.traffic.Traffic;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.api.traffic.WorkVariance;
import org.statmux.testkit.ProcessContract;

class CumulantProcessTest extends ProcessContract<CumulantTraffic> {
    private static final Traffic VOICE = voice(1).traffic();

    /** A voice source of which only the variance is told. */
    private record Spread(double meanRate) implements WorkVariance {
        @Override
        public double variance(double seconds) {
            return VOICE.view(WorkVariance.class).orElseThrow().variance(seconds);
        }
    }

    /** Bursts of 10 records in every 100. */
    private record Bursts(int records) implements Recording {
        @Override
        public double time(int record) {
            return record * 0.01;
        }

        @Override
        public double work(int record) {
            return record % 100 < 10 ? 5 + record % 7 : 1;
        }
    }

    @Override
    protected ArrivalProcess<CumulantTraffic> process() {
        return new CumulantProcess();
    }

    @Override
    protected Mix example() {
        return Mix.of(voice(20), batches(50, new Deterministic(2)));
    }

    private static Mix copies(Traffic traffic, int count) {
        return Mix.of(new TrafficClass("odd", traffic, count, Optional.empty()));
    }

    private static Forecast forecastOf(Mix mix) {
        return forecast(mix, link(mix, 0.6, 30));
    }

    @Test
    void takesACumulantThatGivesOnlyItsValues() {
        record Packets(double meanRate, double jumpRate) implements Cumulant {
            @Override
            public Tilted at(double tilt, double seconds) {
                double tilted = meanRate * seconds * Math.exp(tilt * 1.5);
                return new Tilted(meanRate / 1.5 * seconds * Math.expm1(tilt * 1.5), tilted, tilted * 1.5);
            }
        }
        Mix derived = Mix.of(batches(100, new Deterministic(1.5)));
        Link link = link(derived, 0.7, 30);
        double loss = value(derived, link, LOSS);
        assertEquals(loss, value(copies(Traffic.of(new Packets(150, 150)), 1), link, LOSS), 1e-6 * loss);
    }

    @Test
    void prefersAFitOnlyIfItClaimsLessErrorThanAGaussian() {
        MarkovRate chain = VOICE.view(MarkovRate.class).orElseThrow();
        for (double claimed : new double[] {1.01, 1000}) {
            List<String> used = new ArrayList<>();
            Traffic traffic = Traffic.of(new Spread(35))
                    .withFit(MarkovRate.class, () -> new Traffic.Fit<>(chain, "A chain.", claimed))
                    .reportingFitsTo(used::add);
            Mix mix = copies(traffic, 60);
            Link link = link(mix, 0.7, 100);
            assertEquals(claimed < 2, superpose(mix, link).notes().isEmpty());
            assertEquals(claimed < 2, !used.isEmpty());
            double ofChain = value(Mix.of(voice(60)), link, LOSS);
            assertEquals(claimed < 2, Math.abs(value(mix, link, LOSS) - ofChain) < 1e-6 * ofChain);
        }
    }

    @Test
    void forecastsMoreErrorForWhatIsLessKnown() {
        Forecast ordinary = forecastOf(Mix.of(voice(60)));
        assertEquals(Bias.OVERSTATES, ordinary.bias());
        assertTrue(ordinary.errorFactor() >= 2 && ordinary.errorFactor() <= 4);
        Forecast fewParts = forecastOf(copies(Traffic.of(new Spread(35)), 60));
        assertEquals(Bias.UNDERSTATES, fewParts.bias());
        assertTrue(fewParts.errorFactor() > 10);
        Traffic gaussian = Traffic.of(new Spread(35)).withParts(Double.POSITIVE_INFINITY);
        assertTrue(forecastOf(copies(gaussian, 60)).errorFactor() < 5);
        assertTrue(forecastOf(copies(Traffic.of(new Bursts(2000)), 5)).errorFactor() >= 30);
        assertTrue(forecastOf(copies(Traffic.of(new Bursts(2000)), 50)).errorFactor() < 5);
    }

    @Test
    void followsOrNamesTheStatedEmission() {
        Link link = link(Mix.of(voice(30)), 0.6, 10);
        Mix cells = Mix.of(emitting(voice(30), Emission.POISSON));
        assertTrue(superpose(cells, link).model().isInCells());
        assertTrue(superpose(cells, link).notes().isEmpty());
        Mix even = Mix.of(emitting(voice(30), Emission.EVEN));
        assertFalse(superpose(even, link).model().isInCells());
        assertTrue(superpose(even, link).notes().get(0).contains("emit: even"));
    }

    @Test
    void declinesWithTheCause() {
        declines("heavy tail", Mix.of(batches(1, new Pareto(4, 2.5))), Link.of(10));
        declines("one copy", copies(Traffic.of(new Bursts(200)), 1), Link.of(1000));
        declines(
                "link.service",
                Mix.of(batches(1, new Deterministic(1))),
                Link.of(2).withService(new Exponential(1)));
    }

    private static void declines(String cause, Mix mix, Link link) {
        String reason = assertThrows(DeclinedException.class, () -> superpose(mix, link))
                .reason();
        assertTrue(reason.contains(cause), reason);
    }
}
