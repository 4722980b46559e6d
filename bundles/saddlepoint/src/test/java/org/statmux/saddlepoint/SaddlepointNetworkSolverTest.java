package org.statmux.saddlepoint;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.statmux.saddlepoint.Cases.LOSS;
import static org.statmux.saddlepoint.Cases.hasRatio;
import static org.statmux.saddlepoint.Networks.ENDLESS;
import static org.statmux.saddlepoint.Networks.FIRST;
import static org.statmux.saddlepoint.Networks.SECOND;
import static org.statmux.saddlepoint.Networks.poisson;
import static org.statmux.saddlepoint.Networks.quantile;
import static org.statmux.saddlepoint.Networks.queue;
import static org.statmux.saddlepoint.Networks.solve;
import static org.statmux.saddlepoint.Networks.value;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.distribution.Pareto;
import org.statmux.api.network.ExactLinks;
import org.statmux.api.network.Flow;
import org.statmux.api.network.Hop;
import org.statmux.api.network.Network;
import org.statmux.api.network.NetworkLink;
import org.statmux.api.network.OutputQueue;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.api.queue.Value;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.api.traffic.TrafficClass;

/** Against closed forms and a separate simulator, and in the directions that searches rely on. */
class SaddlepointNetworkSolverTest {
    private static final Point MEAN = Point.of(Metric.MEAN_DELAY);
    private static final TrafficClass WEB = Cases.onOff("web", 8, 600, 0.05, 0.6);
    private static final Map<String, Network> SIMULATED = Map.of(
            "poisson-priority", Networks.poissonPriority(),
            "poisson-shallow", Networks.poissonShallow(),
            "branch-fifo", Networks.branchFifo(20),
            "branch-priority", Networks.branchPriority(20),
            "branch-weights", Networks.branchWeights(20, 1, 50_000),
            "two-hops", Networks.twoHops(40),
            "merge", Networks.merge());

    /** From a separate packet simulator, good to 2% on delays and 4% on losses. The bands are the stated errors. */
    @ParameterizedTest
    @CsvSource({
        "poisson-priority, voice, 0, 0.0004435, 0.001336",
        "poisson-priority, data, 0, 0.001695, 0.008241",
        "poisson-shallow, voice, 0.003453, 0.001333, 0.004411",
        "poisson-shallow, data, 0.02183, 0.00143, 0.004505",
        "branch-fifo, voice, 0.0011, 0.001978, 0.01925",
        "branch-fifo, data, 0.01102, 0.003885, 0.01959",
        "branch-priority, voice, 0, 0.0002347, 0.0006264",
        "branch-priority, video, 0, 0.0006961, 0.001608",
        "branch-priority, data, 0.02233, 0.007824, 0.05624",
        "branch-weights, video, 0.00599, 0.002078, 0.01918",
        "branch-weights, data, 0.01293, 0.005416, 0.04096",
        "two-hops, voice, 0.001609, 0.007931, 0.02717",
        "two-hops, others, 0.004896, 0.005353, 0.01359",
        "merge, video, 0.0193, 0.005789, 0.02693",
        "merge, data, 0.0519, 0.008242, 0.02903"
    })
    void isCloseToASimulationAndOnTheSafeSide(String name, String flow, double loss, double mean, double quantile) {
        Answer answer = solve(
                SIMULATED.get(name),
                Question.of(Metric.LOSS, Metric.MEAN_DELAY, Metric.DELAY_QUANTILE)
                        .atQuantiles(0.99));
        double lost = answer.find(LOSS.ofClass(flow)).orElseThrow().value();
        assertTrue(loss > 0 ? lost >= loss && lost <= 3 * loss : lost < 1e-6, "loss " + lost);
        hasRatio(0.97, 1.5, answer.find(MEAN.ofClass(flow)).orElseThrow().value(), mean);
        hasRatio(
                0.97,
                1.3,
                answer.find(quantile(0.99).ofClass(flow)).orElseThrow().value(),
                quantile);
    }

    /** The project's simulator gives 0.027. */
    @Test
    void keepsTheHigherPriorityOutOfALowerBuffer() {
        Network network = Networks.of(
                NetworkLink.of("", 13.4 * Networks.MEGABIT, queue(1, 1, 7010), queue(2, 1, 7490))
                        .withOverhead(38),
                poisson("high", 6.82 * Networks.MEGABIT, new Deterministic(1500), FIRST),
                poisson("low", 3.91 * Networks.MEGABIT, Networks.IMIX, SECOND));
        hasRatio(1, 2, value(network, LOSS.ofClass("low")), 0.027);
    }

    @Test
    void followsTheMm1Queue() {
        Network network = Networks.of(
                NetworkLink.of("", 1000, OutputQueue.of(ENDLESS)).withLatency(2),
                poisson("all", 800, new Exponential(100), FIRST));
        hasRatio(0.95, 1.05, value(network, MEAN) - 2, 0.5);
        hasRatio(0.95, 1.05, value(network, quantile(1 - 1e-6)) - 2, 0.5 * Math.log(1e6));
        hasRatio(0.95, 1.05, value(network, Point.of(Metric.JITTER)), 0.5 * Math.log(1e3));
        // Little: 800 B/s wait 0.4 s, and 8 packets a second are held while they are sent.
        hasRatio(0.95, 1.05, value(network, Point.of(Metric.MEAN_QUEUE)), 800 * 0.4 + 8 * 2e4 / 1000);
        hasRatio(0.8, 1.5, value(network, Cases.overflow(5000)), 0.8 * Math.exp(-(5000 - 100) / 500.0));
    }

    @Test
    void onlyStoresAndForwardsALoneEvenStream() {
        Flow stream = Flow.of(TrafficClass.of("stream", MarkovRate.constant(500), 1), FIRST, new Hop(1, 0))
                .withPacket(new Deterministic(100));
        Network network = Networks.of(
                List.of(
                        NetworkLink.of("a", 1000, OutputQueue.of(ENDLESS)).withOverhead(20),
                        NetworkLink.of("b", 2000, OutputQueue.of(ENDLESS)).withLatency(1)),
                stream);
        hasRatio(0.999, 1.01, value(network, MEAN), 0.12 + 0.05 + 1);
    }

    @Test
    void addsLittleOnASecondLinkThatTheFirstHasShapedFor() {
        Hop second = new Hop(1, 0);
        Network network = Networks.of(
                List.of(Networks.link("a", 12, 0.02), Networks.link("b", 12, 0.02)), Networks.video(FIRST, second));
        assertTrue(value(network, LOSS.onLink("b")) < 1e-6 * value(network, LOSS.onLink("a")));
        hasRatio(1, 2, value(network, quantile(0.999).onLink("b")), 1200 / (12 * Networks.MEGABIT) * (1 - 1e-9));
    }

    @Test
    void equalsThePlainLinkForOneQueueOfFluids() {
        Network network = Networks.of(
                NetworkLink.of("", 2200, OutputQueue.of(100)).withLatency(0.5),
                Flow.of(Cases.voice(30), FIRST),
                Flow.of(WEB, FIRST));
        Mix mix = Mix.of(Cases.voice(30), WEB);
        Link link = Link.of(2200).withBuffer(100);
        for (Point point : List.of(LOSS, LOSS.ofClass("web"), Cases.overflow(50), Point.of(Metric.MEAN_QUEUE))) {
            assertEquals(Cases.value(mix, link, point), value(network, point));
        }
        assertEquals(Cases.value(mix, link, quantile(0.99)) + 0.5, value(network, quantile(0.99)));
    }

    @Test
    void takesTheTopPriorityOfFluidsFromAnExactMethod() {
        Network network = Networks.of(
                NetworkLink.of("", 2200, queue(1, 1, 10), queue(2, 1, 100)),
                Flow.of(Cases.voice(30), FIRST),
                Flow.of(WEB, SECOND));
        ExactLinks exact = (mix, link, question) -> {
            assertEquals(
                    List.of("voice"),
                    mix.classes().stream().map(TrafficClass::name).toList());
            assertEquals(10, link.buffer());
            return Optional.of(Answer.builder(Quality.EXACT)
                    .add(LOSS.ofClass("voice").has(0.125))
                    .build());
        };
        Answer answer = solve(network, Question.of(Metric.LOSS), exact);
        Value voice = answer.find(LOSS.ofClass("voice")).orElseThrow();
        assertEquals(0.125, voice.value());
        assertEquals(Optional.of(Quality.EXACT), voice.quality());
        assertEquals(
                Optional.empty(), answer.find(LOSS.ofClass("web")).orElseThrow().quality());
    }

    @Test
    void treatsEqualClassesWithEqualWeightsAlike() {
        Flow other = Flow.of(Cases.onOff("other", 8, 2 * Networks.MEGABIT, 0.2, 0.2), SECOND)
                .withPacket(new Deterministic(1200));
        Network network = Networks.of(
                NetworkLink.of("", 24 * Networks.MEGABIT, queue(1, 2, 30_000), queue(1, 2, 30_000)),
                Networks.video(FIRST),
                other);
        for (Point point : List.of(LOSS, quantile(0.99))) {
            hasRatio(
                    1 - 1e-5, 1 + 1e-5, value(network, point.ofClass("video")), value(network, point.ofClass("other")));
        }
    }

    @Test
    void addsUpTheLossesOfLinks() {
        Answer answer = solve(Networks.twoHops(40), Question.of(Metric.LOSS));
        Point video = LOSS.ofClass("video");
        double access = answer.find(video.onLink("access")).orElseThrow().value();
        double core = answer.find(video.onLink("core")).orElseThrow().value();
        assertEquals(
                access + (1 - access) * core, answer.find(video).orElseThrow().value(), 1e-12);
    }

    @Test
    void losesTheSurplusAboveALoadOfOne() {
        Network network = Networks.branchFifo(5);
        double load = network.loads()[0][0];
        hasRatio(1, 1.02, value(network, LOSS), 1 - 1 / load);
        hasRatio(0.9, 1.1, value(network, quantile(0.5)), 0.02);
    }

    @Test
    void fallsAsCapacityBufferAndWeightGrow() {
        for (Point point : List.of(LOSS.ofClass("data"), quantile(0.999).ofClass("data"), MEAN.ofClass("video"))) {
            // The load is 1 at 14 Mb/s, where delays change their formula.
            double least = point.metric().equals(Metric.LOSS) ? 5 : 14;
            falls(least, 40, megabits -> value(Networks.branchPriority(megabits), point));
            falls(least, 40, megabits -> value(Networks.branchWeights(megabits, 2, 50_000), point));
        }
        falls(25, 80, megabits -> value(Networks.twoHops(megabits), LOSS.ofClass("others")));
        falls(3000, 1e6, buffer -> value(Networks.branchWeights(20, 1, buffer), LOSS.ofClass("data")));
        falls(0.2, 4, weight -> value(Networks.branchWeights(20, weight, 50_000), LOSS.ofClass("video")));
    }

    /** Allows for the ripple of the sums over windows. */
    private static void falls(double from, double to, DoubleUnaryOperator function) {
        double least = Double.POSITIVE_INFINITY;
        for (int step = 0; step <= 20; step++) {
            double at = from * Math.pow(to / from, step / 20.0);
            double value = function.applyAsDouble(at);
            assertTrue(value <= 1.02 * least, value + " at " + at + " after " + least);
            least = Math.min(least, value);
        }
    }

    /** One source that is on overloads the link, and the residual of its period has no mean. */
    @Test
    @Tag("slow")
    void leavesOutAMeanThatHeavyTailedPeriodsMakeInfinite() {
        TrafficClass heavy =
                TrafficClass.of("heavy", new OnOffPeriods(1000, new Pareto(1, 1.2), new Exponential(9), 1), 3);
        Network network = Networks.of(
                NetworkLink.of("", 800, OutputQueue.of(ENDLESS)),
                Flow.of(heavy, FIRST).withPacket(new Deterministic(100)));
        Answer answer = solve(network, Question.of(Metric.MEAN_DELAY));
        assertEquals(List.of(), answer.values());
        assertTrue(String.join(" ", answer.notes()).contains("Left out: mean-delay"));
    }

    @Test
    void declinesHeavyTailedPacketsAndEndlessGrowth() {
        NetworkLink link = NetworkLink.of("", 1000, OutputQueue.of(ENDLESS));
        Network heavy = Networks.of(link, poisson("heavy", 500, new Pareto(100, 2.5), FIRST));
        assertTrue(assertThrows(DeclinedException.class, () -> value(heavy, LOSS))
                .getMessage()
                .contains("'heavy'"));
        Network overloaded = Networks.of(link, poisson("all", 1500, new Deterministic(100), FIRST));
        assertThrows(DeclinedException.class, () -> value(overloaded, LOSS));
    }
}
