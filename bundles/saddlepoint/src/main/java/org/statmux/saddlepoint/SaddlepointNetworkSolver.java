package org.statmux.saddlepoint;

import java.util.ArrayList;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.statmux.api.Description;
import org.statmux.api.Feature;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.input.Parameters;
import org.statmux.api.network.ExactLinks;
import org.statmux.api.network.Flow;
import org.statmux.api.network.Network;
import org.statmux.api.network.NetworkSolver;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.api.traffic.Mix;

/** The saddlepoint for packets, queues and paths: each queue as an {@link EquivalentQueue}, and a path link by link. */
@Component
public final class SaddlepointNetworkSolver implements NetworkSolver {
    @Override
    public Description description() {
        return Description.of("saddlepoint", "Loss and delay of packets, queues and paths, for any mix")
                .withMetrics(
                        Metric.OVERFLOW,
                        Metric.LOSS,
                        Metric.PACKET_LOSS,
                        Metric.MEAN_QUEUE,
                        Metric.MEAN_DELAY,
                        Metric.DELAY_QUANTILE,
                        Metric.JITTER)
                .withFeatures(Feature.CLASSES, Feature.PACKETS, Feature.QUEUES, Feature.PATHS)
                .withQuality(Quality.APPROXIMATION)
                .withPriority(10);
    }

    @Override
    public Forecast forecast(Network network, Question question, Parameters options) {
        return ErrorModel.forecast(network, described(network), question);
    }

    @Override
    public Answer solve(Network network, Question question, Parameters options, ExactLinks exact, Progress progress) {
        List<FlowTraffic> traffic = described(network);
        PlainPart plain = new PlainPart(network, traffic, question, exact, progress);
        NetworkReadings readings = new NetworkReadings(network, traffic, question, progress);
        Answer.Builder answer = Answer.builder(Quality.APPROXIMATION);
        for (Point point : points(network, question)) {
            progress.checkCancelled();
            plain.read(point).or(() -> readings.read(point)).ifPresent(answer::add);
        }
        List<String> remarks = new ArrayList<>();
        traffic.forEach(one -> one.sources()
                .cumulant()
                .standIn()
                .ifPresent(words -> remarks.add("'" + one.flow().name() + "' " + words)));
        if (!remarks.isEmpty()) {
            answer.note(CumulantProcess.summary(remarks));
        }
        if (!readings.leftOut().isEmpty()) {
            answer.note("Left out: " + String.join("; ", readings.leftOut()) + ".");
        }
        return answer.build();
    }

    private static List<FlowTraffic> described(Network network) {
        network.requireSteadyState();
        CumulantProcess.requireMoreThanOneTrace(
                new Mix(network.flows().stream().map(Flow::sources).toList()));
        return FlowTraffic.of(network);
    }

    /** A question with limits comes from a search, which has no use for incidental points. */
    private static List<Point> points(Network network, Question question) {
        List<Point> points = new ArrayList<>(question.points());
        points.addAll(question.classPoints());
        points.addAll(question.linkPoints());
        if (question.asks(Metric.LOSS)) {
            for (Flow flow : network.flows()) {
                flow.route().stream()
                        .map(hop -> network.link(hop).name())
                        .filter(link -> question.breakdown().links().contains(link)
                                && question.breakdown().classes().contains(flow.name()))
                        .forEach(link -> points.add(
                                Point.of(Metric.LOSS).ofClass(flow.name()).onLink(link)));
            }
        }
        points.removeIf(point -> !question.limits().isEmpty() && question.isIncidental(point));
        return points;
    }
}
