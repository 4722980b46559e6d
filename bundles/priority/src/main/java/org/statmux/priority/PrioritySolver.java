package org.statmux.priority;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.statmux.api.Description;
import org.statmux.api.Feature;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.input.Parameters;
import org.statmux.api.network.ExactLinks;
import org.statmux.api.network.Network;
import org.statmux.api.network.NetworkLink;
import org.statmux.api.network.NetworkSolver;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.api.queue.Value;
import org.statmux.numerics.budget.Budget;
import org.statmux.priority.DelayDistribution.Quantile;

/** Poisson packets on one link: under priorities with infinite buffers, or of one size in one finite buffer. */
@Component
public final class PrioritySolver implements NetworkSolver {
    private static final double JITTER_TAIL = 1e-3;

    /** A quantile is exact if the share of packets beyond it is known to within this part of itself. */
    private static final double EXACT_ENOUGH = 1e-3;

    /** The operations of one term of a transform over a whole search for a quantile, and of a sum of logarithms. */
    private static final double PER_TERM = 1e7;

    private static final double PER_LOGARITHM = 300;

    @Override
    public Description description() {
        return Description.of("priority", "Exact delays of Poisson packets of any sizes on one link, under priorities")
                .withMetrics(
                        Metric.LOSS,
                        Metric.PACKET_LOSS,
                        Metric.MEAN_QUEUE,
                        Metric.MEAN_DELAY,
                        Metric.DELAY_QUANTILE,
                        Metric.JITTER)
                .withFeatures(Feature.CLASSES, Feature.PACKETS, Feature.QUEUES)
                .withQuality(Quality.EXACT);
    }

    @Override
    public Forecast forecast(Network network, Question question, Parameters options) {
        PoissonLink link = PoissonLink.of(network);
        long quantiles = points(question).stream()
                .filter(point -> point.quantile().isPresent() || point.metric().equals(Metric.JITTER))
                .count();
        int terms = link.streams().stream()
                .mapToInt(stream -> stream.transform().terms())
                .sum();
        double operations = link.places().isPresent()
                ? PER_LOGARITHM * link.places().getAsInt() * Md1kQueue.band(link.load())
                : PER_TERM * quantiles * terms;
        return Forecast.of(Quality.EXACT, Budget.seconds(operations));
    }

    @Override
    public Answer solve(Network network, Question question, Parameters options, ExactLinks exact, Progress progress) {
        PoissonLink link = PoissonLink.of(network);
        PacketQueue queue = link.solve();
        Answer.Builder answer = Answer.builder(Quality.EXACT);
        for (Point point : points(question)) {
            List<PoissonStream> chosen = link.streams().stream()
                    .filter(stream ->
                            point.trafficClass().map(stream.name()::equals).orElse(true))
                    .toList();
            if (!chosen.isEmpty()) {
                read(point, link.link(), queue, chosen, answer, progress).ifPresent(answer::add);
            }
        }
        return answer.build();
    }

    /** A question with limits comes from a search, which has no use for incidental points. */
    private static List<Point> points(Question question) {
        return Stream.of(question.points(), question.classPoints(), question.linkPoints())
                .flatMap(List::stream)
                .filter(point -> question.limits().isEmpty() || !question.isIncidental(point))
                .toList();
    }

    private static Optional<Value> read(
            Point point,
            NetworkLink link,
            PacketQueue queue,
            List<PoissonStream> chosen,
            Answer.Builder answer,
            Progress progress) {
        Metric metric = point.metric();
        if (metric.equals(Metric.LOSS) || metric.equals(Metric.PACKET_LOSS)) {
            return Optional.of(point.hasLog(queue.logLoss()));
        }
        if (metric.equals(Metric.MEAN_DELAY) || metric.equals(Metric.MEAN_QUEUE)) {
            double mean = metric.equals(Metric.MEAN_QUEUE) ? meanQueue(queue, chosen) : meanDelay(link, queue, chosen);
            if (Double.isInfinite(mean)) {
                answer.note("Left out: " + metric.name() + ", which is infinite, as the variance of a packet size is.");
                return Optional.empty();
            }
            return Optional.of(point.has(mean));
        }
        boolean isJitter = metric.equals(Metric.JITTER);
        Quantile quantile = queue.exceeded(
                chosen, isJitter ? JITTER_TAIL : 1 - point.quantile().orElseThrow(), progress);
        double least = chosen.stream()
                .mapToDouble(stream -> stream.transform().least())
                .min()
                .orElseThrow();
        Value value = point.has(
                isJitter
                        ? (quantile.delay() - least) / link.capacity()
                        : link.sendingTime(quantile.delay()) + link.latency());
        if (quantile.tailError() <= EXACT_ENOUGH) {
            return Optional.of(value);
        }
        answer.note(
                "A quantile of the delay did not settle to three digits of its tail, and is marked as approximate.");
        return Optional.of(value.withQuality(Quality.APPROXIMATION));
    }

    private static double meanDelay(NetworkLink link, PacketQueue queue, List<PoissonStream> chosen) {
        double sum = chosen.stream()
                .mapToDouble(stream -> stream.rate() * (queue.meanWait(stream) + stream.meanService()))
                .sum();
        return sum / chosen.stream().mapToDouble(PoissonStream::rate).sum() / link.capacity() + link.latency();
    }

    /** Little's law: a packet holds its whole size while it waits and while it is sent. */
    private static double meanQueue(PacketQueue queue, List<PoissonStream> streams) {
        return -Math.expm1(queue.logLoss())
                * streams.stream()
                        .mapToDouble(stream -> stream.rate()
                                * (stream.size().mean() * (queue.meanWait(stream) + stream.meanService())
                                        + stream.size().variance()))
                        .sum();
    }
}
