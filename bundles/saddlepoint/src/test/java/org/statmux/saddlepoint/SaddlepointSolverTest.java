package org.statmux.saddlepoint;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.statmux.saddlepoint.Cases.LOSS;
import static org.statmux.saddlepoint.Cases.batches;
import static org.statmux.saddlepoint.Cases.emitting;
import static org.statmux.saddlepoint.Cases.link;
import static org.statmux.saddlepoint.Cases.onOff;
import static org.statmux.saddlepoint.Cases.solve;
import static org.statmux.saddlepoint.Cases.superpose;
import static org.statmux.saddlepoint.Cases.value;
import static org.statmux.saddlepoint.Cases.voice;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.statmux.api.QueueSolver;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.distribution.Geometric;
import org.statmux.api.distribution.Pareto;
import org.statmux.api.model.CumulantTraffic;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Question;
import org.statmux.api.queue.Value;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.api.traffic.RateMoments;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.testkit.SolverContract;

/** The contract, and the laws that any queue obeys. */
class SaddlepointSolverTest extends SolverContract<CumulantTraffic> {
    private static final Mix TWO = Mix.of(voice(30), onOff("web", 8, 600, 0.05, 0.6));
    private static final List<Mix> MIXES = List.of(
            TWO,
            Mix.of(voice(3)),
            Mix.of(batches(100, new Geometric(3))),
            Mix.of(emitting(voice(30), Emission.POISSON)),
            Mix.of(voice(30), batches(20, new Exponential(6.5))),
            Mix.of(TrafficClass.of("gaussian", new RateMoments(1000, 40_000, 3), 1)));

    @Override
    protected QueueSolver<CumulantTraffic> solver() {
        return new SaddlepointSolver();
    }

    @Override
    protected CumulantTraffic example() {
        return superpose(Mix.of(voice(10), batches(20, new Geometric(3))), Link.of(1))
                .model();
    }

    @Override
    protected double meanRate() {
        return example().meanRate();
    }

    @Override
    protected Map<String, Double> classRates() {
        return Map.of("voice", 350.0, "batches", 60.0);
    }

    @Test
    void losesLessOnAFasterLinkAndAtLeastItsSurplus() {
        for (Mix mix : MIXES) {
            double before = 1;
            for (double load = 3; load > 0.1; load /= Math.abs(load - 1) < 0.05 ? 1.002 : 1.03) {
                double loss = value(mix, link(mix, load, 80), LOSS);
                assertTrue(loss <= before && loss >= 1 - 1 / load - 1e-12, loss + " at a load of " + load);
                before = loss;
            }
        }
    }

    /** The window in which both large sources just fill the buffer has a spike, which a fixed grid hits or misses. */
    @Test
    void hasNoRipplesWhereBoundedSourcesMeetALittleNoise() {
        Mix mix = Mix.of(onOff("large", 2, 500, 1, 0.7), TrafficClass.of("noise", new RateMoments(600, 400, 80), 1));
        double before = 1;
        for (double load = 1.02; load > 0.8; load /= 1.005) {
            double loss = value(mix, link(mix, load, 80), LOSS);
            assertTrue(loss < before, loss + " at a load of " + load);
            before = loss;
        }
    }

    @Test
    void hasNoStepAtALoadOfOne() {
        for (Mix mix : MIXES) {
            double at = value(mix, link(mix, 1, 80), LOSS);
            assertEquals(at, value(mix, link(mix, 1 - 1e-5, 80), LOSS), 1e-3 * at);
            assertEquals(at, value(mix, link(mix, 1 + 1e-5, 80), LOSS), 1e-3 * at);
        }
    }

    @Test
    void losesLessWithMoreBuffer() {
        for (Mix mix : MIXES) {
            for (double load : new double[] {0.2, 0.5, 0.9}) {
                double before = value(mix, link(mix, load, 0), LOSS);
                for (double buffer = 0.1; buffer < 1e4; buffer *= 1.5) {
                    double loss = value(mix, link(mix, load, buffer), LOSS);
                    assertTrue(loss <= before * (1 + 1e-12), loss + " with a buffer of " + buffer);
                    before = loss;
                }
            }
        }
    }

    @Test
    void neverLosesMoreThanWithoutABuffer() {
        for (Mix mix : MIXES) {
            for (double load : new double[] {0.98, 1, 1.1, 4}) {
                double most = value(mix, link(mix, load, 0), LOSS);
                for (double buffer = 0.01; buffer < 1e4; buffer *= 3) {
                    assertTrue(value(mix, link(mix, load, buffer), LOSS) <= most, buffer + " at a load of " + load);
                }
            }
        }
    }

    @Test
    void losesMoreWithMoreSources() {
        double before = 0;
        for (int count = 31; count < 120; count++) {
            double loss = value(Mix.of(voice(count)), Link.of(3050).withBuffer(50), LOSS);
            assertTrue(loss > before, loss + " for " + count);
            before = loss;
        }
    }

    @Test
    void isExactlyZeroOnceTheCapacityCoversThePeak() {
        Question question = Question.of(Metric.LOSS, Metric.OVERFLOW, Metric.FULL, Metric.MEAN_DELAY, Metric.OVERLOAD)
                .atLevels(0)
                .byClass("web");
        Answer answer = solve(TWO, Link.of(TWO.peakRate()).withBuffer(5), question);
        assertEquals(
                List.of(0.0),
                answer.values().stream().map(Value::value).distinct().toList());
        assertEquals(7, answer.values().size());
    }

    @Test
    void hasClassesThatAddUpToTheTotal() {
        for (double load : new double[] {0.5, 0.9, 1.3}) {
            Link link = link(TWO, load, 100);
            Point delay = Point.of(Metric.MEAN_DELAY);
            double lost = 0;
            double queue = 0;
            for (TrafficClass sources : TWO.classes()) {
                double loss = value(TWO, link, LOSS.ofClass(sources.name()));
                lost += loss * sources.meanRate();
                queue += (1 - loss) * sources.meanRate() * value(TWO, link, delay.ofClass(sources.name()));
            }
            assertEquals(value(TWO, link, LOSS) * TWO.meanRate(), lost, 1e-9 * lost);
            assertEquals(value(TWO, link, Point.of(Metric.MEAN_QUEUE)), queue, 0.01 * queue);
        }
    }

    @Test
    void stillAddsUpWhereAClassLosesAll() {
        Mix mix = Mix.of(onOff("steady", 1, 1, 435, 550), onOff("rare", 2, 1, 1.11, 67.9));
        Link link = link(mix, 1.000001, 0);
        double lost = 0;
        for (TrafficClass sources : mix.classes()) {
            lost += value(mix, link, LOSS.ofClass(sources.name())) * sources.meanRate();
        }
        assertEquals(value(mix, link, LOSS) * mix.meanRate(), lost, 1e-9 * lost);
    }

    /** One source that outruns the link for periods of infinite variance gives an infinite mean. */
    @Test
    void leavesOutAMeanThatAHeavyTailDecides() {
        Mix mix = Mix.of(TrafficClass.of("heavy", new OnOffPeriods(10, new Pareto(1, 1.5), new Exponential(4), 1), 1));
        Answer answer = solve(mix, Link.of(5), Question.of(Metric.MEAN_QUEUE));
        assertTrue(answer.values().isEmpty());
        assertTrue(answer.notes().get(0).contains("mean-queue"));
    }
}
