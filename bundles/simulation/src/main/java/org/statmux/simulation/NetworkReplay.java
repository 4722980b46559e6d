package org.statmux.simulation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.network.Network;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Quality;
import org.statmux.api.traffic.Recording;
import org.statmux.api.traffic.SamplePath;
import org.statmux.simulation.network.FlowSource;
import org.statmux.simulation.network.ObservationPlan;
import org.statmux.simulation.network.Topology;
import org.statmux.simulation.observer.DelayHistogram;
import org.statmux.simulation.observer.Tally;
import org.statmux.simulation.packet.PacketNetwork;
import org.statmux.simulation.sampling.RatioEstimator;
import org.statmux.simulation.sampling.StoppingRule;
import org.statmux.simulation.sampling.Trajectory;
import org.statmux.simulation.traffic.SinglePass;

/** One pass of a trace through a network that carries nothing else. Nothing is random, so the values are exact for it. */
final class NetworkReplay {
    /** Each pass narrows a quantile's bin 256 times, until it holds one delay. */
    private static final int MOST_PASSES = 6;

    private static final int USUAL_PASSES = 2;
    private static final double ROUNDING = 1e-9;

    private final Topology topology;
    private final NetworkEstimators estimators;
    private final double span;
    /** A time in which the links can send all of the trace, one after the other. */
    private final double drain;

    private NetworkReplay(Recording recording, Topology topology, NetworkEstimators estimators) {
        this.topology = topology;
        this.estimators = estimators;
        this.span = recording.time(recording.records() - 1) * topology.capacity();
        FlowSource source = topology.sources().get(0);
        double period = recording.period() * topology.capacity();
        this.drain = 2
                * topology.route(0).stream()
                        .map(leg -> topology.servers().get(leg.link()))
                        .mapToDouble(server -> server.latency()
                                + period
                                        * (source.inflow().load() + server.overhead() * source.packetRate())
                                        / server.speed())
                        .sum();
    }

    /** Returns the path of a network's only source, if that is one copy of a trace whose packets are not random. */
    static Optional<SamplePath> singlePass(Network network) {
        return Optional.of(network.flows())
                .filter(flows -> flows.size() == 1)
                .map(flows -> flows.get(0))
                .filter(flow -> flow.sources().count() == 1
                        && flow.packet().filter(size -> size.variance() > 0).isEmpty())
                .map(flow -> PathsProcess.pathOf(flow.sources()).model())
                .filter(Recording.class::isInstance)
                .map(model -> new SinglePass((Recording) model));
    }

    /** Returns the replay of a network whose source has the {@link #singlePass}. */
    static Optional<NetworkReplay> of(Topology topology, NetworkEstimators estimators) {
        return topology.sources().stream()
                .map(source -> source.inflow().path())
                .filter(SinglePass.class::isInstance)
                .findFirst()
                .map(path -> new NetworkReplay(((SinglePass) path).model(), topology, estimators));
    }

    Forecast forecast() {
        double passes = 1.0
                + USUAL_PASSES
                        * (double) estimators.sampled().stream()
                                .filter(estimator -> estimator.quantile().isPresent())
                                .count();
        // On one core.
        return Forecast.of(
                Quality.EXACT, 2 * passes * span * PacketNetwork.effortRate(topology) / StoppingRule.EFFORT_PER_SECOND);
    }

    void answer(Answer.Builder answer, Progress progress) {
        Pass first = new Pass(estimators.origins(), progress);
        // The queue is averaged up to the last record, and the packets are followed to their end.
        List<RatioEstimator> all = estimators.sampled();
        all.stream()
                .filter(estimator -> estimator.denominator() == Tally.TIME)
                .forEach(estimator -> addRatio(answer, estimator, first.tally));
        first.play(drain);
        for (int index = 0; index < all.size(); index++) {
            RatioEstimator estimator = all.get(index);
            if (estimator.quantile().isPresent()) {
                addQuantile(answer, estimator, first.tally, progress);
            } else if (estimator.denominator() != Tally.TIME) {
                addRatio(answer, estimator, first.tally);
            }
            progress.report((index + 1.0) / all.size());
        }
        answer.note(Replay.NOTE);
    }

    private static void addRatio(Answer.Builder answer, RatioEstimator estimator, Tally tally) {
        Tally sums = estimator.partOf(tally);
        if (sums.get(estimator.denominator()) > 0) {
            double value = sums.get(estimator.numerator()) / sums.get(estimator.denominator()) * estimator.scale();
            answer.add(estimator.point().has(estimator.isProbability() ? Math.min(1, value) : value));
        }
    }

    private void addQuantile(Answer.Builder answer, RatioEstimator estimator, Tally tally, Progress progress) {
        List<DelayHistogram.Bin> bins = bins(estimator, tally);
        if (bins.isEmpty()) {
            return;
        }
        double base =
                estimator.measures(Metric.JITTER) ? bins.get(bins.size() - 1).least() : 0;
        double beyond = (1 - estimator.quantile().orElseThrow())
                * estimator.partOf(tally).get(Tally.DELAYED)
                * (1 + ROUNDING);
        DelayHistogram.Bin bin = bins.get(DelayHistogram.Place.of(bins, beyond).bin());
        double origin = Double.NEGATIVE_INFINITY;
        for (int pass = 1;
                pass < MOST_PASSES && bin.greatest() > Math.max(origin, bin.least() * (1 + ROUNDING));
                pass++) {
            origin = bin.least();
            Pass closer = new Pass(Map.of(estimator.source(), origin), progress);
            closer.play(drain);
            bins = bins(estimator, closer.tally);
            bin = bins.get(DelayHistogram.Place.of(bins, beyond).bin());
        }
        answer.add(estimator.point().has((bin.greatest() - base) * estimator.scale()));
    }

    private static List<DelayHistogram.Bin> bins(RatioEstimator estimator, Tally tally) {
        return DelayHistogram.merge(List.of(estimator.partOf(tally).delays()));
    }

    /** The trace, played up to its last record. */
    private final class Pass {
        final Tally tally;
        private final Trajectory trajectory;
        private final Progress progress;

        Pass(Map<Integer, Double> origins, Progress progress) {
            ObservationPlan plan = estimators.plan(origins, DelayHistogram.FINE);
            this.tally = plan.newTally();
            this.trajectory = new PacketNetwork(topology, plan, false, new SplittableRandom(0));
            this.progress = progress;
            trajectory.start();
            play(span);
        }

        void play(double duration) {
            for (double left = duration; left > 0; left -= trajectory.run(left, tally)) {
                progress.checkCancelled();
            }
        }
    }
}
