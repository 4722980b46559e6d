package org.statmux.traces.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.statmux.api.Progress;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.input.Parameters;
import org.statmux.api.input.SizeUnit;
import org.statmux.api.input.WorkUnit;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.trace.Fitter;
import org.statmux.api.trace.Trace;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.api.traffic.RateMoments;
import org.statmux.api.traffic.Recording;
import org.statmux.api.traffic.Traffic;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.api.traffic.View;
import org.statmux.api.traffic.WorkVariance;
import org.statmux.numerics.trace.Inspection;
import org.statmux.numerics.trace.VarianceTimeCurve;
import org.statmux.traces.TraceSource;
import org.statmux.traces.Traces;
import org.statmux.traces.text.TextOptions;

class MeasuredTrafficTest {
    @TempDir
    Path folder;

    @Test
    void convertsSizesWithAUnitAndLeavesPlainOnes() throws IOException {
        Path file = Files.writeString(folder.resolve("t.csv"), "time,bits\n0,384\n1,768\n");
        Parameters plain = Parameters.in(WorkUnit.cellOf(48)).with(TraceSource.FILE, file);
        // Two records 1 s apart loop in 2 s: 1152 bits are 3 cells of 48 B, or else 1152 cells.
        assertThat(new TraceSource()
                        .using(Traces.FORMATS)
                        .create(plain.with(TextOptions.SIZE_UNIT, SizeUnit.bytes(0.125)))
                        .meanRate())
                .isEqualTo(1.5);
        Traffic traffic = new TraceSource().using(Traces.FORMATS).create(plain);
        assertThat(traffic.meanRate()).isEqualTo(576);
        assertThat(traffic.notes()).anyMatch(note -> note.contains("taken as cells, although their heading"));
    }

    @Test
    void offersMeasuredViewsAsFaithfulAndModelsAsFits() {
        Trace trace = Traces.generate(
                5000, TrafficClass.of("a", new OnOffPeriods(100, new Exponential(0.2), new Exponential(0.3), 1), 1));
        List<String> notes = new ArrayList<>();
        Traffic traffic = MeasuredTraffic.of(trace, Parameters.NONE).reportingFitsTo(notes::add);
        assertThat(traffic.view(Recording.class)).containsSame(trace);
        assertThat(traffic.view(WorkVariance.class).orElseThrow().horizon()).isEqualTo(trace.period() / 2);
        assertThat(notes).isEmpty();
        for (Class<? extends View> type : List.of(RateMoments.class, MarkovRate.class, BatchMatrices.class)) {
            assertThat(traffic.view(type).orElseThrow().meanRate()).isCloseTo(trace.meanRate(), withinPercentage(1e-9));
        }
        assertThat(String.join(" ", notes)).contains("descriptor", "video", "MMPP");
    }

    /** Few or many records, gaps and sizes over many decades, ties and regular spacing. */
    @Property(seed = "1", tries = 40)
    void extremeTracesGiveFiniteNumbersOrDecline(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] records = new double[2 * (2 + (int) Math.pow(2000, random.nextDouble()))];
        double unit = Math.pow(10, random.nextInt(-9, 6));
        int gapSpread = random.nextInt(3) * 3;
        int sizeSpread = random.nextInt(3) * 2;
        double ties = random.nextInt(3) * 0.45;
        for (int i = 0; i < records.length; i += 2) {
            boolean isTie = i > 2 && random.nextDouble() < ties;
            records[i] = i == 0 ? 0 : records[i - 2] + (isTie ? 0 : unit * Math.exp(gapSpread * random.nextGaussian()));
            records[i + 1] = Math.exp(sizeSpread * random.nextGaussian());
        }
        Trace trace = Traces.of(records);
        Inspection inspection = Inspection.of(trace, Parameters.NONE);
        assertThat(inspection.scales()).isNotEmpty();
        List<Object> results = new ArrayList<>(List.of(inspection));
        Traffic traffic = MeasuredTraffic.of(trace, Parameters.NONE);
        try {
            for (Fitter fitter : List.of(
                    new StandardFitter.Descriptor(),
                    new StandardFitter.Video(),
                    new StandardFitter.OnOff(),
                    new StandardFitter.Mmpp(),
                    new StandardFitter.Scales())) {
                results.add(fitter.fit(traffic, Parameters.NONE, Progress.NONE).entries());
            }
            OnOffPeriods bursts = OnOffFit.of(DescriptorFit.of(VarianceTimeCurve.of(traffic), Parameters.NONE))
                    .view();
            for (View view : List.of(
                    traffic.view(OnOffPeriods.class).orElseThrow(),
                    bursts,
                    traffic.view(BatchMatrices.class).orElseThrow())) {
                assertThat(view.meanRate()).isCloseTo(trace.meanRate(), withinPercentage(1e-6));
            }
        } catch (DeclinedException declined) {
            assertThat(trace.records() < 50 || (gapSpread == 0 && sizeSpread == 0 && ties == 0))
                    .isTrue();
        }
        assertThat(results.toString()).doesNotContain("NaN", "Infinity");
    }
}
