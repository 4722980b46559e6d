package org.statmux.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Question;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.saddlepoint.CumulantProcess;
import org.statmux.saddlepoint.SaddlepointSolver;

/** On-off classes on a link four standard deviations above their mean: the cost follows the classes, not the sources. */
public class SaddlepointBenchmark extends ShortBenchmark {
    private static final Question LOSS = Question.of(Metric.LOSS);

    /** The classes, and the sources in each. */
    @Param({"10x100", "10x1000000", "100x100", "1000x100"})
    public String size = "";

    private Mix mix = Mix.of();
    private Link link = Link.of(1);
    private Question usual = LOSS;

    @Setup
    public void drawTheClasses() {
        int classes = Integer.parseInt(size.substring(0, size.indexOf('x')));
        int count = Integer.parseInt(size.substring(size.indexOf('x') + 1));
        SplittableRandom random = new SplittableRandom(1);
        List<TrafficClass> drawn = new ArrayList<>();
        double variance = 0;
        for (int k = 0; k < classes; k++) {
            double peak = 100 * Math.pow(30, random.nextDouble());
            double on = 0.05 * Math.pow(100, random.nextDouble());
            double off = on * Math.pow(20, random.nextDouble());
            drawn.add(TrafficClass.of(
                    "class-" + k, new OnOffPeriods(peak, new Exponential(on), new Exponential(off), 1), count));
            variance += count * peak * peak * on * off / ((on + off) * (on + off));
        }
        mix = new Mix(drawn);
        double buffer = 0.05 * Math.sqrt(variance);
        link = Link.of(mix.meanRate() + 4 * Math.sqrt(variance)).withBuffer(buffer);
        double[] levels = new double[8];
        for (int i = 0; i < levels.length; i++) {
            levels[i] = i * buffer / levels.length;
        }
        usual = Question.of(
                        Metric.LOSS,
                        Metric.FULL,
                        Metric.OVERFLOW,
                        Metric.MEAN_QUEUE,
                        Metric.MEAN_DELAY,
                        Metric.DELAY_QUANTILE,
                        Metric.OVERLOAD)
                .atLevels(levels)
                .atQuantiles(0.99, 0.999)
                .byClass(drawn.stream().map(TrafficClass::name).toArray(String[]::new));
    }

    @Benchmark
    public Answer loss() {
        return solve(new CumulantProcess(), new SaddlepointSolver(), mix, link, LOSS);
    }

    /** What a scenario asks by default, with each class's values. */
    @Benchmark
    public Answer usualQuestion() {
        return solve(new CumulantProcess(), new SaddlepointSolver(), mix, link, usual);
    }
}
