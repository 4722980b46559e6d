package org.statmux.spectral.timed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.statmux.spectral.timed.Scenario.INFINITE;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.statmux.api.Progress;
import org.statmux.api.model.MarkovFluid.FluidClass;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Dimension;
import org.statmux.api.queue.Metric;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.numerics.complex.Complex;
import org.statmux.numerics.laplace.Transform.Sample;
import org.statmux.spectral.chain.FluidQueue;
import org.statmux.spectral.chain.JointChain;
import org.statmux.spectral.timed.closed.ClosedForm;
import org.statmux.spectral.timed.doubling.Doubling;
import org.statmux.spectral.timed.queue.Measure;
import org.statmux.spectral.timed.queue.Measure.Overflow;
import org.statmux.spectral.timed.queue.Measure.Plain;
import org.statmux.spectral.timed.queue.TransformRoute;

class TransientPropertiesTest {
    private static final int PATHS = 10_000;

    /** The two routes share no code but the complex numbers. */
    @Property(seed = "1", tries = 60)
    void theClosedFormAgreesWithDoubling(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int count = random.nextInt(2, 25);
        double capacity = random.nextBoolean() ? random.nextInt(1, count) : random.nextDouble(0.1, count - 0.1);
        double backlog = random.nextBoolean() ? 0 : random.nextDouble(3);
        Scenario steady =
                Scenario.of(capacity, INFINITE, Scenario.onOff("any", count, 1, scale(random), scale(random)));
        Scenario scenario =
                random.nextInt(3) == 0 ? steady.from(backlog) : steady.from(backlog, random.nextInt(count + 1));
        FluidQueue queue = FluidQueue.of(scenario.fluid(), scenario.link(), scenario.start());
        TransformRoute closed = ClosedForm.of(queue, backlog).orElseThrow();
        TransformRoute doubling = new Doubling(JointChain.of(queue, MarkovRate::generator), backlog, INFINITE);
        List<Measure> measures = List.of(new Overflow(0), new Overflow(backlog), new Overflow(2), Plain.MEAN_QUEUE);
        Complex s = Complex.real(scale(random));
        List<Sample> first = closed.at(s, measures, Progress.NONE);
        List<Sample> second = doubling.at(s, measures, Progress.NONE);
        for (int i = 0; i < measures.size(); i++) {
            double ratio = Math.exp(first.get(i).logScale() - second.get(i).logScale());
            Complex gap =
                    first.get(i).mantissa().times(ratio).minus(second.get(i).mantissa());
            assertThat(gap.abs())
                    .isLessThan(
                            20 * (first.get(i).noise() * ratio + second.get(i).noise()));
        }
    }

    /** Whole rates make states without drift common, and put times on kinks and jumps. */
    @Property(seed = "1", tries = 15)
    void everyMetricAgreesWithSampledPaths(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double buffer = random.nextInt(3) == 0 ? INFINITE : random.nextInt(3);
        Scenario scenario = Scenario.of(
                        random.nextInt(2, 7) / 2.0, buffer, chain("one", 2, random), chain("two", 1, random))
                .from(Math.min(buffer, random.nextInt(3)), random.nextInt(3));
        double level = random.nextInt(3) / 2.0;
        double time = random.nextInt(1, 7) / 2.0;
        Answer answer = scenario.at(level, time);
        List<SampledPath> paths = Stream.generate(() -> SampledPath.of(scenario, time, random))
                .limit(PATHS)
                .toList();
        double capacity = scenario.link().capacity();
        double offered = paths.stream().mapToDouble(SampledPath::rate).average().orElseThrow();
        Map<Metric, ToDoubleFunction<SampledPath>> readings = Map.of(
                Metric.OVERFLOW, path -> path.queue() > level + 1e-11 ? 1 : 0,
                Metric.MEAN_QUEUE, SampledPath::queue,
                Metric.FULL, path -> path.queue() > buffer - 1e-11 ? 1 : 0,
                Metric.OVERLOAD, path -> path.rate() > capacity ? 1 : 0,
                Metric.LOSS, path -> path.queue() > buffer - 1e-11 ? Math.max(0, path.rate() - capacity) / offered : 0);
        readings.forEach((metric, reading) -> {
            double mean = paths.stream().mapToDouble(reading).sum() / PATHS;
            double deviation = Math.sqrt(paths.stream()
                    .mapToDouble(path -> Math.pow(reading.applyAsDouble(path) - mean, 2))
                    .sum());
            assertThat(Scenario.value(answer, metric).value())
                    .as(metric.name())
                    .isCloseTo(mean, within(5 * (deviation + 1) / PATHS));
        });
    }

    @Property(seed = "1", tries = 15)
    void extremesGiveEveryValueInItsRange(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        FluidClass sources = Scenario.onOff(
                "any", random.nextInt(1, 5), scale(random), Math.pow(scale(random), 3), Math.pow(scale(random), 3));
        double capacity = sources.count() * sources.chain().meanRate() / Math.pow(10, random.nextDouble(-6, 1));
        double buffer = random.nextBoolean() ? INFINITE : Math.pow(scale(random), 3);
        double backlog = random.nextBoolean() ? 0 : Math.min(buffer, scale(random));
        Answer answer = Scenario.of(capacity, buffer, sources)
                .from(backlog, random.nextInt(sources.count() + 1))
                .at(scale(random), Math.pow(scale(random), 6));
        assertThat(answer.values())
                .hasSameSizeAs(TransientFluid.METRICS)
                .allSatisfy(value -> assertThat(value.value())
                        .isBetween(0.0, value.point().metric().dimension() == Dimension.WORK ? buffer : 1));
    }

    private static double scale(SplittableRandom random) {
        return Math.pow(10, random.nextDouble(-1, 1));
    }

    private static FluidClass chain(String name, int count, SplittableRandom random) {
        int phases = count == 1 ? 2 : random.nextInt(2, 4);
        double[][] generator = new double[phases][];
        for (int i = 0; i < phases; i++) {
            generator[i] = random.doubles(phases, 0.1, 1.5).toArray();
            generator[i][i] = 0;
            generator[i][i] = -Arrays.stream(generator[i]).sum();
        }
        double[] rates = random.ints(phases, 1, 3).asDoubleStream().toArray();
        rates[0] = 0;
        return new FluidClass(name, MarkovRate.of(generator, rates), count);
    }
}
