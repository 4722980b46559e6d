package org.statmux.saddlepoint;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.statmux.saddlepoint.Cases.LOSS;
import static org.statmux.saddlepoint.Cases.batches;
import static org.statmux.saddlepoint.Cases.hasRatio;
import static org.statmux.saddlepoint.Cases.link;
import static org.statmux.saddlepoint.Cases.onOff;
import static org.statmux.saddlepoint.Cases.overflow;
import static org.statmux.saddlepoint.Cases.value;
import static org.statmux.saddlepoint.Cases.voice;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.distribution.Pareto;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.api.traffic.SamplePath;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.api.traffic.WorkVariance;

/** Against closed forms, sampled reference values and a plain replay of sample paths. */
class AccuracyTest {
    private static final double INFINITE = Double.POSITIVE_INFINITY;

    /** The values are from sampling backwards, to a standard error of 1.5%. */
    @Test
    void answersACampusLink() {
        Mix campus = Mix.of(
                onOff("voice", 2000, 87e3, 0.352, 0.65),
                onOff("meetings", 200, 2.5e6, 2, 2),
                onOff("streams", 60, 25e6, 1, 4),
                onOff("web", 300, 20e6, 0.1, 10),
                onOff("backup", 5, 50e6, 30, 120));
        hasRatio(1, 2, value(campus, Link.of(1e9).withBuffer(5e6), LOSS), 8.179e-5);
        hasRatio(0.8, 1.25, value(campus, Link.of(1e9), overflow(5e6)), 2.225e-3);
    }

    /** For one source P(Q > x) = load·exp(-z·x), with z = b / (peak - C) - a / C. */
    @Test
    void followsOneOnOffSource() {
        Mix one = Mix.of(onOff("one", 1, 100, 0.5, 2));
        Link link = Link.of(40);
        double decay = 2 / 60.0 - 0.5 / 40;
        assertEquals(decay, value(one, link, Point.of(Metric.DECAY_RATE)), 1e-4 * decay);
        hasRatio(0.9, 1.4, value(one, link, overflow(600)), 0.5 * Math.exp(-600 * decay));
        hasRatio(0.9, 1.3, value(one, link, Point.of(Metric.MEAN_QUEUE)), 0.5 / decay);
        hasRatio(
                0.98,
                1.05,
                value(one, link, Point.of(Metric.DELAY_QUANTILE).atQuantile(0.999)),
                Math.log(1000) / decay / 40);
        hasRatio(0.99, 1.01, value(one, link.withBuffer(0), LOSS), 0.6);
    }

    @Test
    void followsTheBinomialWithoutABuffer() {
        for (int count : new int[] {60, 1_000_000}) {
            double capacity = 100 * (0.35 * count + 4 * Math.sqrt(0.35 * 0.65 * count));
            double logTerm = count * Math.log(0.65);
            double lost = 0;
            for (int on = 1; on <= count; on++) {
                logTerm += Math.log((count - on + 1.0) / on * 0.35 / 0.65);
                lost += Math.exp(logTerm) * Math.max(0, 100 * on - capacity);
            }
            hasRatio(0.9, 1.2, value(Mix.of(voice(count)), Link.of(capacity).withBuffer(0), LOSS), lost / (35 * count));
        }
    }

    /** For exponential sizes G(x) = ρ·exp(-(1 - ρ)·x / size), and the loss is (1 - ρ) / ρ · G / (1 - G). */
    @Test
    void followsExponentialBatches() {
        Mix mix = Mix.of(batches(100, new Exponential(2.5)));
        for (double load : new double[] {0.05, 0.5, 0.9}) {
            double tail = load * Math.exp(-(1 - load) * 50 / 2.5);
            hasRatio(0.95, 1.25, value(mix, link(mix, load, INFINITE), overflow(50)), tail);
            hasRatio(0.8, 2, value(mix, link(mix, load, 50), LOSS), (1 - load) / load * tail / (1 - tail));
        }
    }

    @Test
    void countsTheCellInService() {
        Mix mix = Mix.of(batches(100, new Deterministic(1)));
        double load = 0.7;
        double queue = load + load * load / (2 * (1 - load));
        hasRatio(0.97, 1.05, value(mix, link(mix, load, INFINITE), Point.of(Metric.MEAN_QUEUE)), queue);
        hasRatio(0.97, 1.05, value(mix, link(mix, load, INFINITE), Point.of(Metric.MEAN_DELAY)), queue / 100);
    }

    /** Reflected Brownian motion has P(Q > x) = exp(-z·x) and loses d / (exp(z·B) - 1), with z = 2d / σ². */
    @Test
    void followsBrownianWorkOnBothSidesOfALoadOfOne() {
        record Brownian(double meanRate) implements WorkVariance {
            @Override
            public double variance(double seconds) {
                return 400 * seconds;
            }
        }
        Mix mix = Mix.of(TrafficClass.of("brownian", new Brownian(1000), 1));
        hasRatio(0.99, 1.01, value(mix, Link.of(1020), overflow(150)), Math.exp(-15));
        for (double spare : new double[] {-20, -1, 0.01, 3, 20}) {
            Link link = Link.of(1000 + spare).withBuffer(100);
            double z = spare / 200;
            hasRatio(0.99, 2.1, value(mix, link, LOSS), spare / Math.expm1(100 * z) / 1000);
            hasRatio(0.9, 1.1, value(mix, link, Point.of(Metric.MEAN_QUEUE)), 1 / z - 100 / Math.expm1(100 * z));
        }
    }

    @Test
    void isNotMisledByRareLargeBatches() {
        Link link = Link.of(2500).withBuffer(300);
        double alone = value(Mix.of(voice(60)), link, LOSS);
        for (var size : List.of(new Exponential(300), new Deterministic(2000.5))) {
            Mix mix = Mix.of(voice(60), batches(1e-5, size));
            hasRatio(0.99, 1.1, value(mix, link, LOSS), alone);
            hasRatio(0.95, 1.3, value(mix, link, LOSS.ofClass("batches")), size.excess(300) / size.mean());
        }
    }

    @Test
    void followsSamplePaths() {
        double[][] cycle = {{-1, 1, 0}, {0, -2, 2}, {5, 0, -5}};
        Mix mix = Mix.of(
                TrafficClass.of("cycle", MarkovRate.of(cycle, new double[] {0, 50, 300}), 5),
                TrafficClass.of("heavy", new OnOffPeriods(100, new Pareto(0.3, 1.8), new Exponential(0.7), 1), 6),
                TrafficClass.of("fixed", new OnOffPeriods(100, new Deterministic(0.3), new Exponential(0.7), 1), 6));
        Link link = link(mix, 0.6, 50);
        double[] lost = replay(mix, link, 20_000);
        for (int k = 0; k < lost.length; k++) {
            TrafficClass sources = mix.classes().get(k);
            hasRatio(1, 2, value(mix, link, LOSS.ofClass(sources.name())), lost[k] / sources.meanRate());
        }
    }

    /** Returns each class's rate of loss. */
    private static double[] replay(Mix mix, Link link, double seconds) {
        SplittableRandom random = new SplittableRandom(1);
        List<SamplePath.Walk> walks = new ArrayList<>();
        List<Integer> owners = new ArrayList<>();
        for (TrafficClass sources : mix.classes()) {
            for (int copy = 0; copy < sources.count(); copy++) {
                walks.add(sources.traffic().view(SamplePath.class).orElseThrow().start(random));
                owners.add(mix.classes().indexOf(sources));
            }
        }
        double[] ends = walks.stream().mapToDouble(SamplePath.Walk::duration).toArray();
        double[] lost = new double[mix.classes().size()];
        double queue = 0;
        for (double now = 0; now < seconds; ) {
            int next = 0;
            double rate = 0;
            for (int i = 0; i < ends.length; i++) {
                next = ends[i] < ends[next] ? i : next;
                rate += walks.get(i).rate();
            }
            queue = Math.max(0, queue + (rate - link.capacity()) * (ends[next] - now));
            for (int i = 0; i < ends.length && queue > link.buffer(); i++) {
                lost[owners.get(i)] += (queue - link.buffer()) * walks.get(i).rate() / rate / seconds;
            }
            queue = Math.min(queue, link.buffer());
            now = ends[next];
            walks.get(next).advance();
            ends[next] += walks.get(next).duration();
        }
        return lost;
    }
}
