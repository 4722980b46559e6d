package org.statmux.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
import org.statmux.api.network.OutputQueue;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.api.traffic.SamplePath;
import org.statmux.numerics.budget.Budget;
import org.statmux.simulation.network.FlowSource;
import org.statmux.simulation.network.Topology;
import org.statmux.simulation.sampling.SimulatedSystem;
import org.statmux.simulation.sampling.StoppingRule;

/** Simulates packets, queues and paths until every value is known to the precision asked for. */
@Component
public final class NetworkSimulation implements NetworkSolver {
    static final List<Metric> DELAYS = List.of(Metric.MEAN_DELAY, Metric.DELAY_QUANTILE, Metric.JITTER);

    private static final double STAND_IN_ERROR_FACTOR = 3;

    @Override
    public Description description() {
        return Description.of(
                        "simulation",
                        "Simulates packets and fluids through queues and paths, with confidence intervals")
                .withParameters(
                        SimulationSolver.PRECISION,
                        SimulationSolver.SEED,
                        SimulationSolver.TIME_LIMIT,
                        SimulationSolver.CLOCK)
                .withMetrics(
                        Metric.OVERFLOW,
                        Metric.LOSS,
                        Metric.PACKET_LOSS,
                        Metric.MEAN_QUEUE,
                        Metric.MEAN_DELAY,
                        Metric.DELAY_QUANTILE,
                        Metric.JITTER)
                .withQuality(Quality.ESTIMATE)
                .withFeatures(Feature.PACKETS, Feature.QUEUES, Feature.PATHS, Feature.CLASSES, Feature.SAMPLING_PLAN)
                .withPriority(10);
    }

    @Override
    public Forecast forecast(Network network, Question question, Parameters options) {
        Topology topology = topology(network);
        NetworkEstimators estimators = new NetworkEstimators(network, topology, question);
        Forecast forecast = NetworkReplay.of(topology, estimators)
                .map(NetworkReplay::forecast)
                .orElseGet(() -> EffortForecast.of(
                        new NetworkSetting(estimators, topology),
                        estimators.sampled(),
                        question,
                        rule(network, question, options)));
        return standIns(topology).isEmpty()
                ? forecast
                : forecast.then(new Forecast(Quality.APPROXIMATION, STAND_IN_ERROR_FACTOR, 0));
    }

    @Override
    public Answer solve(Network network, Question question, Parameters options, ExactLinks exact, Progress progress) {
        Topology topology = topology(network);
        NetworkEstimators estimators = new NetworkEstimators(network, topology, question);
        List<String> standIns = standIns(topology);
        Quality best = standIns.isEmpty() ? Quality.EXACT : Quality.APPROXIMATION;
        Optional<NetworkReplay> replay = NetworkReplay.of(topology, estimators);
        Answer.Builder answer = Answer.builder(replay.isPresent() ? best : best.and(Quality.ESTIMATE));
        standIns.forEach(answer::note);
        if (replay.isPresent()) {
            estimators.certain().forEach((point, value) -> answer.add(point.has(value)));
            replay.get().answer(answer, progress);
        } else {
            estimators
                    .certain()
                    .forEach((point, value) -> answer.add(
                            point.has(value).withConfidence(value, value).withQuality(best)));
            Campaign campaign = new Campaign(
                    new NetworkSetting(estimators, topology),
                    question,
                    estimators.sampled(),
                    rule(network, question, options),
                    progress);
            campaign.run();
            new CampaignReport(campaign).addTo(answer);
        }
        if (question.asks(Metric.LOSS) || question.asks(Metric.PACKET_LOSS)) {
            estimators
                    .fluidAmongPackets()
                    .ifPresent(
                            flow -> answer.note(
                                    "The fluid " + flow
                                            + " shares a queue with packets. It takes any room that is left, however little, so it loses less than real packets would, and they more; to count that, give it a packet."));
        }
        return answer.build();
    }

    /** Returns what {@link #solve} samples, for those who measure single runs of it. */
    public static SimulatedSystem system(Network network, Question question) {
        Topology topology = topology(network);
        return new NetworkSetting(new NetworkEstimators(network, topology, question), topology);
    }

    static Topology topology(Network network) {
        network.requireSteadyState();
        for (NetworkLink link : network.links()) {
            Budget.requireAtMost(link.queues().size(), Long.SIZE, "a link", "queues", "join some of them");
        }
        double capacity = network.links().stream()
                .mapToDouble(NetworkLink::capacity)
                .max()
                .orElseThrow();
        Optional<SamplePath> once = NetworkReplay.singlePass(network);
        List<FlowSource> sources = network.flows().stream()
                .map(flow -> FlowSource.of(
                        flow, once.orElseGet(() -> PathsProcess.pathOf(flow.sources())), network.unit(), capacity))
                .toList();
        return new Topology(network, sources, capacity);
    }

    private static List<String> standIns(Topology topology) {
        return topology.sources().stream()
                .map(FlowSource::inflow)
                .flatMap(inflow -> inflow.path().standIn().map(words -> inflow.name() + " " + words + ".").stream())
                .toList();
    }

    private static StoppingRule rule(Network network, Question question, Parameters options) {
        List<Float> traits = new ArrayList<>();
        double[][] loads = network.loads();
        for (int link = 0; link < loads.length; link++) {
            for (int queue = 0; queue < loads[link].length; queue++) {
                OutputQueue own = network.links().get(link).queues().get(queue);
                traits.addAll(List.of((float) loads[link][queue], (float) own.buffer(), (float) own.weight()));
            }
        }
        return SimulationSolver.rule(traits, question, options);
    }
}
