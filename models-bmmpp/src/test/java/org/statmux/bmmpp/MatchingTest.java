package org.statmux.bmmpp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.statmux.bmmpp.Cases.assertClose;
import static org.statmux.bmmpp.Cases.data;
import static org.statmux.bmmpp.Cases.loaded;
import static org.statmux.bmmpp.Cases.onOff;
import static org.statmux.bmmpp.Cases.poisson;
import static org.statmux.bmmpp.Cases.superpose;
import static org.statmux.bmmpp.Cases.voice;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.statmux.api.Arrivals;
import org.statmux.api.Bias;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.distribution.Geometric;
import org.statmux.api.input.Parameters;
import org.statmux.api.model.BatchArrivals;
import org.statmux.api.model.SlottedArrivals;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Question;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.bmmpp.mg1.Mg1Solver;
import org.statmux.bmmpp.process.Bmmpp2Process;
import org.statmux.bmmpp.process.Dbmap2Process;
import org.statmux.numerics.linear.Lu;
import org.statmux.numerics.linear.Matrices;

class MatchingTest {
    private static double matched(Arrivals<?> arrivals, int state, String key) {
        Detail.Sequence states = (Detail.Sequence) arrivals.details().entries().get("matched");
        return ((Detail.Quantity)
                        ((Detail.Group) states.items().get(state)).entries().get(key))
                .value();
    }

    private static Arrivals<BatchArrivals> match(Mix mix, Link link, String matching) {
        return new Bmmpp2Process()
                .superpose(mix, link, Parameters.NONE.with(Bmmpp2Process.MATCHING, matching), Progress.NONE);
    }

    private static double binomial(int n, int k, double p) {
        double probability = Math.pow(p, k) * Math.pow(1 - p, n - k);
        for (int i = 1; i <= k; i++) {
            probability *= (n - k + i) / (double) i;
        }
        return probability;
    }

    @ParameterizedTest
    @CsvSource({"2, 0.3, 30, 0.3, 0.7, UNDERSTATES", "10, 0.07, 10, 0.07, 0.7, OVERSTATES"})
    void aMatchingThatMissesTheDecayRateSaysSo(
            double firstBurst, double firstShare, double secondBurst, double secondShare, double load, Bias side) {
        Mix mix = Mix.of(
                onOff("a", 3, 1, firstBurst, firstBurst * (1 / firstShare - 1)),
                onOff("b", 4, 1, secondBurst, secondBurst * (1 / secondShare - 1)));
        Link link = loaded(mix, load, side == Bias.UNDERSTATES ? 100 : 500);
        Question question = Question.of(Metric.LOSS);
        Arrivals<BatchArrivals> arrivals = match(mix, link, "bound");
        double ratio = Cases.value(Cases.solve(new Mg1Solver(), arrivals.model(), link, question), Metric.LOSS)
                / Cases.value(Cases.bmmpp(mix, link, question), Metric.LOSS);
        double error = side == Bias.UNDERSTATES ? 1 / ratio : ratio;

        assertThat(error).isGreaterThan(100);
        Forecast forecast = new Bmmpp2Process().forecast(mix, link, Parameters.NONE);
        assertThat(forecast.errorFactor()).isBetween(error / 10, error * 10);
        assertThat(forecast.bias()).isEqualTo(side);
    }

    @Test
    void aMatchingThatIsCloseForecastsLittleError() {
        Mix mix = Mix.of(voice(20), data(50));
        assertThat(new Bmmpp2Process()
                        .forecast(mix, loaded(mix, 0.8, 200), Parameters.NONE)
                        .errorFactor())
                .isLessThan(20);
    }

    @Property(tries = 15, seed = "1")
    void theBoundEqualsAWalkOverEveryState(@ForAll long seed, @ForAll @DoubleRange(min = 0.65, max = 1.1) double load) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] counts = random.ints(3, 3, 25).toArray();
        double[] peaks = random.doubles(3, 0.5, 2).toArray();
        double[] on = random.doubles(3, 300, 900).toArray();
        List<TrafficClass> classes = new ArrayList<>(List.of(poisson(0.1, new Geometric(3))));
        IntStream.range(0, 3).forEach(c -> classes.add(onOff("class" + c, counts[c], peaks[c], on[c], 1000)));
        Mix mix = new Mix(classes);
        Link link = loaded(mix, load, 10);
        double[] states = new double[2];
        double[] probability = new double[2];
        double[] work = new double[2];
        int mostActive = 0;
        for (int state = 0; state < (counts[0] + 1) * (counts[1] + 1) * (counts[2] + 1); state++) {
            double rate = 0;
            double chance = 1;
            int active = 0;
            for (int c = 0, rest = state; c < 3; rest /= counts[c++] + 1) {
                int k = rest % (counts[c] + 1);
                rate += k * peaks[c];
                chance *= binomial(counts[c], k, on[c] / (on[c] + 1000));
                active += k;
            }
            int side = rate > link.capacity() - 0.3 ? 1 : 0;
            states[side]++;
            probability[side] += chance;
            work[side] += chance * rate;
            mostActive = side == 0 ? Math.max(mostActive, active) : mostActive;
        }

        Arrivals<SlottedArrivals> arrivals = superpose(new Dbmap2Process(), mix, link);

        assertClose(matched(arrivals, 0, "rate"), work[0] / probability[0], 1e-12);
        assertClose(matched(arrivals, 1, "rate"), work[1] / probability[1], 1e-12);
        assertClose(
                matched(arrivals, 1, "leaving-rate"),
                states[0] / states[1] * (1 / on[0] + 1 / on[1] + 1 / on[2]),
                1e-12);
        assertThat(matched(arrivals, 0, "trials")).isEqualTo(mostActive);
        assertClose(arrivals.model().cellsPerSlot(), load, 1e-12);
    }

    @Test
    void passageAndEigenvalueComeFromTheOverloadedStates() {
        int count = 30;
        int lowest = 14;
        double[][] negated = new double[count - lowest + 1][count - lowest + 1];
        for (int i = 0; i < negated.length; i++) {
            double up = (count - lowest - i) / 3.0;
            double down = (lowest + i) / 2.0;
            negated[i][i] = up + down;
            negated[i][Math.min(i + 1, negated.length - 1)] -= up;
            negated[i][Math.max(i - 1, 0)] -= i == 0 ? 0 : down;
        }
        double[][] stays = Lu.of(negated).inverse();
        double[] vector = Matrices.rowSums(stays);
        double passage = vector[0];
        for (int round = 0; round < 200; round++) {
            Matrices.scale(vector, 1 / vector[0]);
            vector = Matrices.multiply(stays, vector);
        }
        Mix mix = Mix.of(onOff("talk", count, 1, 2, 3));

        // A rate that equals the capacity is no overload.
        assertClose(matched(match(mix, Link.of(13), "passage"), 1, "leaving-rate"), 1 / passage, 1e-12);
        assertClose(matched(match(mix, Link.of(13), "eigenvalue"), 1, "leaving-rate"), 1 / vector[0], 1e-12);
    }

    @Test
    void identicalClassesMergeAndOthersNeedTheBound() {
        Link link = Link.of(1700);

        assertThat(match(Mix.of(voice(8), voice(12)), link, "passage").details())
                .isEqualTo(match(Mix.of(voice(20)), link, "passage").details());
        assertThatThrownBy(() -> match(Mix.of(voice(8), onOff("video", 1, 900, 1, 1)), link, "eigenvalue"))
                .isInstanceOf(DeclinedException.class)
                .hasMessageContaining("matching=bound");
    }

    /** Classes that differ in the twelfth digit are not merged, but act as one class of the total size. */
    @Test
    void manyLargeClassesAreCountedInBins() {
        Mix split = new Mix(IntStream.range(0, 5)
                .mapToObj(c -> onOff("part" + c, 1500, 1, 2 + 1e-11 * c, 3))
                .toList());
        Link link = Link.of(3100.5);

        Arrivals<BatchArrivals> binned = match(split, link, "bound");

        Arrivals<BatchArrivals> whole = match(Mix.of(onOff("all", 7500, 1, 2, 3)), link, "bound");
        assertClose(matched(binned, 1, "probability"), matched(whole, 1, "probability"), 0.02);
        assertClose(matched(binned, 1, "rate"), matched(whole, 1, "rate"), 1e-4);
        assertClose(binned.model().meanRate(), 3000, 1e-10);
        assertThat(binned.notes()).anyMatch(note -> note.contains("counted together"));
    }

    @ParameterizedTest
    @CsvSource({"1, 200, 0, No state", "100000, 15000000, 0, all but never", "5, 200, 10, all the time"})
    void oneStateIsEnoughWithoutOverloadOrUnderload(int calls, double capacity, int dataCalls, String words) {
        Mix mix = dataCalls == 0 ? Mix.of(voice(calls)) : Mix.of(voice(calls), data(dataCalls));

        Arrivals<SlottedArrivals> arrivals = superpose(new Dbmap2Process(), mix, Link.of(capacity));

        assertThat(arrivals.model().classes().get(0).chain().phases()).isEqualTo(1);
        assertClose(arrivals.model().cellsPerSlot(), mix.meanRate() / capacity, 1e-12);
        assertThat(arrivals.notes()).anyMatch(note -> note.contains(words));
    }

    @Test
    void aStateShorterThanASlotIsLengthenedWithTheMeanKept() {
        Arrivals<SlottedArrivals> arrivals =
                superpose(new Dbmap2Process(), Mix.of(onOff("fast", 20, 1, 0.1, 0.06)), Link.of(19.5));

        assertClose(matched(arrivals, 1, "leaving-rate"), 19.5, 1e-12);
        assertClose(arrivals.model().cellsPerSlot(), 12.5 / 19.5, 1e-12);
    }
}
