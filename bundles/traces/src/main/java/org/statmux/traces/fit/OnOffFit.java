package org.statmux.traces.fit;

import java.util.List;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Erlang;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.distribution.Hyperexponential;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Dimension;
import org.statmux.api.trace.FittedModel;
import org.statmux.api.trace.Trace;
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.numerics.trace.Interarrivals;
import org.statmux.traces.words.Words;

/**
 * On and off periods by the method of moments, from the bursts between a trace's silences. The peak h is the work over the
 * time within bursts. With n bursts in the period T and the mean rate λ, the mean on period is λT / nh, and the off period
 * the rest of T / n. The squared coefficient of variation of each chooses its distribution.
 */
record OnOffFit(OnOffPeriods view, String method) {
    private static final int FEWEST_BURSTS = 20;
    private static final int MOST_STAGES = 10;

    /** Measures the periods; a trace without clear silences gets those that match the descriptor instead. */
    static OnOffFit of(DescriptorFit descriptor) {
        Trace trace = descriptor.measured().trace();
        double silence = shortestSilence(trace);
        SummaryStatistics works = new SummaryStatistics();
        SummaryStatistics silences = new SummaryStatistics();
        double busyTime = 0;
        double busyWork = 0;
        double burst = trace.work(0);
        for (int i = 1; i < trace.records(); i++) {
            double gap = trace.time(i) - trace.time(i - 1);
            if (gap > silence) {
                works.addValue(burst);
                silences.addValue(gap);
                burst = 0;
            } else {
                busyTime += gap;
                busyWork += trace.work(i);
            }
            burst += trace.work(i);
        }
        double peak = busyWork / busyTime;
        // Gaps of a rate that merely swings also pass for silences, but then explain little of its variance.
        double explained = trace.meanRate() * (peak - trace.meanRate());
        if (silences.getN() < FEWEST_BURSTS
                || !Double.isFinite(peak)
                || peak < 1.05 * trace.meanRate()
                || explained < 0.5 * descriptor.moments().variance()) {
            return new OnOffFit(
                    new VideoFit(descriptor, 1).view(),
                    "The trace has no clear silences, so the periods are those that give the descriptor's three numbers.");
        }
        double cycle = trace.period() / (silences.getN() + 1);
        double on = cycle * trace.meanRate() / peak;
        // A silence is the off period and one gap more, which changes its mean and not its variance.
        double offScv = scv(silences) * Math.pow(silences.getMean() / (cycle - on), 2);
        return new OnOffFit(
                new OnOffPeriods(peak, shaped(on, scv(works)), shaped(cycle - on, offScv), 1),
                "A gap longer than " + Words.time(silence) + " is taken as a silence, which gives "
                        + (silences.getN() + 1) + " bursts.");
    }

    FittedModel model() {
        Detail.Group entry = Detail.group()
                .with("model", "on-off")
                .with("peak", view.peak(), Dimension.RATE)
                .with("on-period", SourceEntries.describe(view.onPeriod(), Dimension.TIME))
                .with("off-period", SourceEntries.describe(view.offPeriod(), Dimension.TIME));
        return new FittedModel(List.of(entry), method);
    }

    /** Returns a gap that those within a burst, whether even or exponential, all but never exceed. */
    private static double shortestSilence(Trace trace) {
        double[] gaps = Interarrivals.sortedSample(trace);
        double median = gaps[gaps.length / 2];
        return Math.max(1.5 * median, median + 10 * (gaps[3 * gaps.length / 4] - gaps[gaps.length / 4]));
    }

    private static double scv(SummaryStatistics lengths) {
        return lengths.getSum() == 0 ? 1 : lengths.getPopulationVariance() / Math.pow(lengths.getMean(), 2);
    }

    /** Keeps to the exponential unless the lengths clearly differ from it, since most methods are quickest with it. */
    private static Distribution shaped(double mean, double scv) {
        if (scv < 0.5 / MOST_STAGES) {
            return new Deterministic(mean);
        }
        if (scv < 2.0 / 3) {
            return new Erlang(mean, (int) Math.min(MOST_STAGES, Math.rint(1 / scv)));
        }
        return scv < 1.4 ? new Exponential(mean) : new Hyperexponential(mean, scv);
    }
}
