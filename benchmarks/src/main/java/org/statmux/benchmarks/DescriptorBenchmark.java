package org.statmux.benchmarks;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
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
import org.statmux.asymptotic.AsymptoticSolver;
import org.statmux.asymptotic.DescriptorProcess;
import org.statmux.diffusion.DiffusionSolver;
import org.statmux.diffusion.MaxVarianceSolver;
import org.statmux.diffusion.OuProcess;

/** The methods that work from a few numbers for each class: their cost does not grow with the number of sources. */
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class DescriptorBenchmark extends ShortBenchmark {
    private static final Question OVERFLOW = Question.of(Metric.OVERFLOW).atLevels(3, 20, 60, 200);

    @Param({"10", "1000000"})
    public int sourcesPerClass;

    private Mix mix = Mix.of();
    private Link link = Link.of(1);

    @Setup
    public void describeTwoClasses() {
        mix = Mix.of(
                TrafficClass.of(
                        "one", new OnOffPeriods(2, new Exponential(0.7), new Exponential(2.5), 1), sourcesPerClass),
                TrafficClass.of(
                        "two", new OnOffPeriods(1, new Exponential(1.3), new Exponential(1.7), 1), sourcesPerClass));
        link = Link.of(mix.meanRate() + 2 * Math.sqrt(sourcesPerClass));
    }

    @Benchmark
    public Answer asymptotic() {
        return solve(new DescriptorProcess(), new AsymptoticSolver(), mix, link, OVERFLOW);
    }

    @Benchmark
    public Answer diffusion() {
        return solve(new OuProcess(), new DiffusionSolver(), mix, link, OVERFLOW);
    }

    @Benchmark
    public Answer maxVariance() {
        return solve(new OuProcess(), new MaxVarianceSolver(), mix, link, OVERFLOW);
    }
}
