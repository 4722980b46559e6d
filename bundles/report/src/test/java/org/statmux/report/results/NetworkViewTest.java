package org.statmux.report.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.statmux.api.Description;
import org.statmux.api.Feature;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.input.Parameters;
import org.statmux.api.network.ExactLinks;
import org.statmux.api.network.Flow;
import org.statmux.api.network.Hop;
import org.statmux.api.network.Network;
import org.statmux.api.network.NetworkSolver;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.formats.input.Request;
import org.statmux.formats.input.ScenarioText;
import org.statmux.report.Chart;
import org.statmux.report.Curve;
import org.statmux.report.Html;
import org.statmux.report.Page;
import org.statmux.report.RouteMap;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.job.Job;
import org.statmux.runner.result.Outcome;
import org.statmux.sources.OnOffSource;

class NetworkViewTest {
    /** A mean of 1 Mb/s. */
    private static final String SOURCE = "model: on-off, peak: 2 Mb/s, on-period: 1 s, off-period: 1 s, packet: 500 B";

    private static final String MERGE = """
            links:
              - name: core
                capacity: 10 Mb/s
                buffer: 10 ms
                queues: [{name: first, sources: [calls], priority: 1}, {name: rest, priority: 2}]
              - {name: north, capacity: 4 Mb/s, buffer: 10 ms}
              - {name: south, capacity: 5 Mb/s, buffer: 10 ms, latency: 2 ms}
            sources:
              - {name: calls, %1$s, route: [north, core]}
              - {name: data, count: 2, %1$s, route: [south, core]}
            """.formatted(SOURCE);

    /**
     * Delays are exponential, with a mean of 1 ms for each link of the route. A link loses its load to the sixth power,
     * but has no value for a class if it is called "dark".
     */
    private record Formula(double seconds) implements NetworkSolver {
        @Override
        public Description description() {
            return Description.of("formula", "A formula")
                    .withMetrics(Metric.LOSS, Metric.DELAY_QUANTILE)
                    .withQuality(Quality.EXACT)
                    .withFeatures(Feature.CLASSES, Feature.PACKETS, Feature.QUEUES, Feature.PATHS);
        }

        @Override
        public Forecast forecast(Network network, Question question, Parameters options) {
            return Forecast.of(Quality.EXACT, seconds);
        }

        @Override
        public Answer solve(
                Network network, Question question, Parameters options, ExactLinks exact, Progress progress) {
            Answer.Builder answer = Answer.builder(Quality.EXACT);
            double[][] loads = network.loads();
            question.points(Metric.LOSS).forEach(point -> answer.add(point.has(0.5)));
            for (Flow flow : network.flows()) {
                double lost = 0;
                for (Hop hop : flow.route()) {
                    double loss = Math.min(0.3, Math.pow(loads[hop.link()][hop.queue()], 6));
                    lost += loss;
                    String link = network.link(hop).name();
                    if (question.asks(Metric.LOSS) && question.limits().isEmpty() && !link.equals("dark")) {
                        answer.add(Point.of(Metric.LOSS)
                                .ofClass(flow.name())
                                .onLink(link)
                                .has(loss));
                    }
                }
                for (Point point : question.classPoints(flow.name())) {
                    answer.add(point.has(
                            point.quantile().isEmpty()
                                    ? lost
                                    : -1e-3
                                            * flow.route().size()
                                            * Math.log1p(-point.quantile().getAsDouble())));
                }
            }
            return answer.build();
        }
    }

    @Test
    void drawsLinksUpstreamFirstWithTheirQueuesAndLoads() {
        RouteMap map = map(page(request(MERGE)));

        assertThat(map.rows())
                .extracting(RouteMap.Row::name)
                .containsExactly("north", "south", "core", "first", "rest");
        assertThat(map.rows().stream().mapToDouble(RouteMap.Row::load).toArray())
                .containsExactly(new double[] {0.25, 0.4, 0.3, 0.1, 0.2}, within(1e-12));
        assertThat(map.rows().get(1).facts()).isEqualTo("5 Mb/s, buffer 10 ms (6.25 kB), latency 2 ms");
        assertThat(map.rows().get(2).facts()).endsWith("fed by north, south");
        assertThat(map.rows().get(4).parts())
                .singleElement()
                .satisfies(part -> assertThat(List.of(part.line(), part.hop())).containsExactly(1, 2));
    }

    @Test
    void drawsEachClassesDistributionAndItsTargetWithoutChangingTheResults() {
        Outcome found = outcome(request(MERGE).withRequirements(List.of("calls.delay-quantile(0.999)<=20 ms")), 0);
        Outcome more = Job.withSurroundings(found, Progress.NONE);
        Chart chart = chart(ResultPage.of(more), "Delay of each class");

        assertThat(more.results()).isEqualTo(found.results());
        assertThat(chart.curves()).extracting(Curve::name).containsExactly("calls", "data");
        assertThat(chart.curves().get(0).dots())
                .hasSize(11)
                .allSatisfy(dot -> assertThat(dot.y()).isCloseTo(Math.exp(-dot.x() / 2e-3), withinPercentage(1e-6)));
        assertThat(chart.marks()).containsExactly(new Chart.Mark("calls target", 0.02, OptionalDouble.of(0.001)));
    }

    @Test
    void asksASlowMethodForNothingMore() {
        Page page = ResultPage.of(Job.withSurroundings(outcome(request(MERGE), 5), Progress.NONE));

        assertThat(chart(page, "Delay of each class").curves().get(0).dots())
                .extracting(Curve.Dot::y)
                .containsExactly(0.01, 0.001);
    }

    @Test
    void doesNotTakeALossThatIsNotKnownForNone() {
        Chart chart = chart(page(request(MERGE.replace("north", "dark"))), "Where each class loses");

        assertThat(chart.x().names())
                .containsExactly(
                        "calls at core in first", "calls, end to end", "data at south", "data at core in rest");
        assertThat(chart.curves().get(2).dots().get(0).y()).isCloseTo(Math.pow(0.4, 6), withinPercentage(1e-6));
        assertThat(chart.caption()).contains("Not known: calls at dark.").doesNotContain("1e-15");
    }

    @Test
    void showsWhichTargetBindsAndTheNetworkAsSized() {
        Page page = page(request(MERGE).seeking("capacity:south", List.of("data.loss<=1e-3", "calls.loss<=1e-2")));

        assertThat(chart(page, "The loss of data against south capacity (binds)")
                        .marks())
                .hasSize(1);
        assertThat(chart(page, "The loss of calls against south capacity").caption())
                .contains("does not bind");
        assertThat(map(page).rows().get(1).load())
                .isCloseTo(Math.pow(1e-3 - Math.pow(0.2, 6), 1.0 / 6), withinPercentage(0.1));
        assertThat(chart(page, "Where each class loses").x().names()).contains("data at south");
    }

    @Test
    void sweepsByClassAndByLink() {
        Page page = page(request(MERGE).withSweeps(List.of("links.south.capacity=4..6:1 Mb/s")));

        assertThat(map(page).caption()).startsWith("At links.south.capacity=4 Mb/s.");
        assertThat(chart(page, "Each class's loss against south capacity").curves())
                .hasSize(2);
        assertThat(chart(page, "Each link's load against south capacity").curves())
                .hasSize(3);
    }

    @Test
    void cutsALargeRingDownToItsWorstAndItsTargets() {
        String links = IntStream.range(0, 40)
                .mapToObj(i -> "  - {name: l%d, capacity: %d Mb/s, buffer: 10 ms}\n".formatted(i, i == 25 ? 12 : 50))
                .collect(Collectors.joining());
        String sources = IntStream.range(0, 200)
                .mapToObj(i -> "  - {name: s%d, %s, route: [l%d, l%d]}\n".formatted(i, SOURCE, i % 40, (i + 1) % 40))
                .collect(Collectors.joining());
        RouteMap map = map(
                page(request("links:\n" + links + "sources:\n" + sources).withRequirements(List.of("s199.loss<=0.1"))));

        assertThat(map.classes())
                .extracting(RouteMap.Line::name)
                .hasSize(9)
                .contains("s199", "s24", "s25")
                .doesNotContain("s64");
        assertThat(map.rows()).extracting(RouteMap.Row::name).hasSize(16).contains("l25");
        assertThat(map.caption()).contains("Of 200 classes", "Of 40 links");
    }

    @Test
    void keepsNamesAsTextAndSpeaksOfNoCells() {
        String html =
                Html.content(page(request(MERGE.replace("north", "'<b>&\"'").replace("data", "'<i>&\"'"))));

        assertThat(html).contains("<strong>&lt;b&gt;&amp;\"</strong>").doesNotContain("<b>&\"", "<i>", "cell");
    }

    private static Request request(String yaml) {
        return Request.of(ScenarioText.of("test", yaml)).withMethods(List.of("formula"));
    }

    private static Outcome outcome(Request request, double seconds) {
        return request.prepare(Catalog.of(new OnOffSource(), new Formula(seconds)))
                .collect(Progress.NONE);
    }

    private static Page page(Request request) {
        return ResultPage.of(Job.withSurroundings(outcome(request, 0), Progress.NONE));
    }

    private static RouteMap map(Page page) {
        return blocks(page, RouteMap.class).findFirst().orElseThrow();
    }

    private static Chart chart(Page page, String title) {
        assertThat(blocks(page, Chart.class).map(Chart::title)).contains(title);
        return blocks(page, Chart.class)
                .filter(chart -> chart.title().equals(title))
                .findFirst()
                .orElseThrow();
    }

    private static <B> Stream<B> blocks(Page page, Class<B> kind) {
        return page.sections().stream()
                .flatMap(section -> section.blocks().stream())
                .filter(kind::isInstance)
                .map(kind::cast);
    }
}
