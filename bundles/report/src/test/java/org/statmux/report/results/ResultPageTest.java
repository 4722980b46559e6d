package org.statmux.report.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.statmux.api.Description;
import org.statmux.api.Progress;
import org.statmux.api.QueueSolver;
import org.statmux.api.input.Parameters;
import org.statmux.api.model.MarkovFluid;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Question;
import org.statmux.formats.input.Request;
import org.statmux.formats.input.ScenarioText;
import org.statmux.report.Block;
import org.statmux.report.Chart;
import org.statmux.report.Curve;
import org.statmux.report.Page;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.job.Job;
import org.statmux.sources.OnOffSource;
import org.statmux.spectral.FluidProcess;
import org.statmux.spectral.SpectralSolver;

class ResultPageTest {
    private static final Catalog CATALOG = Catalog.of(new OnOffSource(), new FluidProcess(), new SpectralSolver());

    /** One source at a load of 2/3, for which P(Q > x) = 2/3 exp(-x/2). */
    private static final Request ONE = request("""
            link: {capacity: 1}
            sources: [{name: talk, model: on-off, peak: 2, on-period: 1, off-period: 2}]
            metrics: [overflow]
            levels: [0, 2, 4]
            """);

    private static final Request TWO = request("""
            link: {capacity: 20, buffer: 5}
            sources:
              - {name: talk, model: on-off, count: 8, peak: 2, on-period: 1, off-period: 2}
              - {name: data, model: on-off, count: 1, peak: 4, on-period: 1, off-period: 3}
            metrics: [loss]
            """);

    @Test
    void drawsATailOnALogarithmicAxis() {
        Page page = page(ONE);

        assertThat(page.answer())
                .containsExactly(
                        "At a load of 0.667, the probability of a queue above 4 cells is 0.09022.",
                        "This is exact (fluid/spectral).");
        Chart tail = charts(page).get(0);
        assertThat(tail.y().isLogarithmic()).isTrue();
        assertThat(tail.curves().get(0).dots())
                .hasSize(3)
                .allSatisfy(dot ->
                        assertThat(dot.y()).isCloseTo(2.0 / 3 * Math.exp(-dot.x() / 2), withinPercentage(1e-8)));
    }

    @Test
    void keepsLevelsTypedAsTimesTogetherWhileTheCapacityChanges() {
        Page page = page(ONE.withOverrides(List.of("levels=[1 s, 2 s]")).withSweeps(List.of("link.load=0.5..0.9:0.1")));

        Chart chart = charts(page).get(0);
        assertThat(chart.title()).isEqualTo("Overflow against load");
        assertThat(chart.curves()).extracting(Curve::name).containsExactly("level 1 s", "level 2 s");
        assertThat(chart.curves()).allSatisfy(curve -> assertThat(curve.dots()).hasSize(5));
    }

    @Test
    void drawsATransientAgainstTime() {
        Page page = page(ONE.withOverrides(List.of("times=[1, 2, 3, 4]", "levels=[0.5]")));

        assertThat(charts(page)).extracting(Chart::title).containsExactly("Overflow against time, at level 0.5 cells");
        assertThat(page.answer().get(0)).startsWith("As the time goes from 1 s to 4 s,");
    }

    @Test
    void givesAPlainZeroTheUnitOfItsSweep() {
        Chart chart = charts(page(TWO.withSweeps(List.of("link.buffer=0,100 ms,200 ms"))))
                .get(0);

        assertThat(chart.curves())
                .singleElement()
                .satisfies(curve ->
                        assertThat(curve.dots()).extracting(Curve.Dot::x).containsExactly(0.0, 0.1, 0.2));
    }

    @Test
    void drawsTheAdmissibleRegionAboveThatOfPeakRates() {
        Page page =
                page(TWO.seeking("count:talk", List.of("loss<=1e-4")).withSweeps(List.of("sources.data.count=0..2")));

        assertThat(charts(page)).extracting(Chart::title).containsExactly("Admissible region");
        List<Curve> curves = charts(page).get(0).curves();
        assertThat(curves).extracting(Curve::style).containsExactly(Curve.Style.REGION, Curve.Style.REFERENCE);
        assertThat(curves.get(1).dots()).extracting(Curve.Dot::y).containsExactly(10.0, 8.0, 6.0);
        assertThat(curves.get(0).dots().get(0).y()).isGreaterThan(10);
    }

    @Test
    void showsATargetAroundTheValueFound() {
        Page page = page(ONE.seeking("capacity", List.of("overflow(4)<=0.01")));

        Chart around = charts(page).get(0);
        assertThat(around.limits()).containsExactly(new Chart.Limit("overflow(4)<=0.01", 0.01));
        // For one source, P(Q > x) = load * exp(-x * (1 / (2 - C) - 1 / (2 C))).
        assertThat(around.curves().get(0).dots())
                .hasSize(13)
                .allSatisfy(dot -> assertThat(dot.y())
                        .isCloseTo(
                                2 / (3 * dot.x()) * Math.exp(-4 * (1 / (2 - dot.x()) - 0.5 / dot.x())),
                                withinPercentage(1e-6)));
    }

    @Test
    void mapsWhereAGridMeetsItsRequirementAndThinsItsCurves() {
        Page page = page(TWO.withSweeps(List.of("sources.talk.count=5..16", "link.buffer=1..11"))
                .withRequirements(List.of("loss<=1e-3")));

        List<Curve> marks = charts(page).get(0).curves();
        assertThat(marks.get(0).dots()).contains(Curve.Dot.at(5, 1));
        assertThat(marks.get(1).dots()).contains(Curve.Dot.at(16, 1));
        assertThat(page.answer())
                .contains("The targets are met at " + marks.get(0).dots().size() + " of 132 points.");
        assertThat(charts(page).get(1).curves()).hasSize(9);
        assertThat(charts(page).get(1).caption()).contains("Only some");
    }

    @Test
    void saysOnceWhyPointsHaveNoAnswer() {
        Page page = page(ONE.withMethods(List.of("fluid")).withSweeps(List.of("link.load=1.1,1.2,1.3")));

        assertThat(page.answer()).containsExactly("No method could answer.");
        assertThat(blocks(page, Block.Notes.class))
                .singleElement()
                .satisfies(notes -> assertThat(notes.sentences())
                        .singleElement()
                        .asString()
                        .contains("at link.load=1.1 and 2 other points declined", "the load is 1.1"));
    }

    @Test
    void countsPointsWithoutAnAnswerInTheHeadline() {
        Page page = page(ONE.withMethods(List.of("fluid"))
                .withSweeps(List.of("link.load=0.6,0.7,1.3"))
                .withRequirements(List.of("overflow(0)<=0.65")));

        assertThat(page.answer())
                .contains("The targets are met at 1 of 3 points.", "There is no answer at 1 of 3 points.");
    }

    @Test
    void saysWhatItsMetricsMean() {
        assertThat(blocks(page(ONE), Block.Facts.class).get(0).values())
                .containsEntry("overflow", "the probability that the queue is above a level");
    }

    @Test
    void namesAMethodThatDeclinedInTheHeadline() {
        Catalog catalog = Catalog.of(new OnOffSource(), new FluidProcess(), new SpectralSolver(), new Unwilling());
        Request both = ONE.withMethods(List.of("fluid/spectral", "fluid/unwilling"));

        assertThat(ResultPage.of(both.prepare(catalog).collect(Progress.NONE)).answer())
                .endsWith("fluid/unwilling gave no answer; see \"Not answered\" below.");
    }

    @Test
    void marksAnUnconfirmedAnswerAndWarnsOfTheLoad() {
        Page page = page(TWO.withMethods(List.of("fluid"))
                .withOverrides(List.of("sources.talk.emit=poisson", "link.capacity=5")));

        assertThat(page.isDoubtful()).isTrue();
        assertThat(page.answer().get(0)).contains("the loss is probably about");
        assertThat(page.answer().get(1)).startsWith("This is not confirmed");
        assertThat(page.warnings()).singleElement().asString().contains("The load is 1.267");
        assertThat(page(TWO).isDoubtful()).isFalse();
    }

    @Test
    void setsTheClassesBesideTheTotals() {
        Block.Table byClass = blocks(page(TWO.withOverrides(List.of("per-class=true"))), Block.Table.class)
                .get(1);

        assertThat(byClass.header()).containsExactly("class", "loss");
        assertThat(byClass.rows()).extracting(row -> row.get(0)).containsExactly("talk", "data");
    }

    @Test
    void drawsEachClassOfASweepOnlyIfAsked() {
        Request sweep = TWO.withSweeps(List.of("link.capacity=10..14"));
        Page page = page(sweep.withRequirements(List.of("data.loss<=1e-3")));

        Chart byClass = charts(page).get(1);
        assertThat(byClass.curves()).extracting(Curve::name).containsExactly("data", "talk");
        assertThat(byClass.limits()).containsExactly(new Chart.Limit("data.loss<=1e-3", 1e-3));
        assertThat(blocks(page, Block.Table.class).get(0).header())
                .containsExactly("capacity", "confirmed", "loss", "talk.loss", "data.loss");
        assertThat(charts(page(sweep))).hasSize(1);
    }

    @Test
    void showsAClassTargetCrossingAtTheValueFound() {
        Chart around = charts(page(TWO.seeking("capacity", List.of("data.loss<=1e-4"))))
                .get(0);

        assertThat(around.title()).isEqualTo("The loss of data against capacity");
        assertThat(around.curves().get(0).dots().get(6).y()).isCloseTo(1e-4, withinPercentage(0.01));
    }

    private static final class Unwilling implements QueueSolver<MarkovFluid> {
        @Override
        public Description description() {
            return Description.of("unwilling", "Declines everything").withMetrics(Metric.OVERFLOW);
        }

        @Override
        public Class<MarkovFluid> accepts() {
            return MarkovFluid.class;
        }

        @Override
        public Answer solve(MarkovFluid model, Link link, Question question, Parameters options, Progress progress) {
            throw new DeclinedException("it takes nothing");
        }
    }

    private static Request request(String yaml) {
        return Request.of(ScenarioText.of("test", yaml));
    }

    private static Page page(Request request) {
        return ResultPage.of(Job.withSurroundings(request.prepare(CATALOG).collect(Progress.NONE), Progress.NONE));
    }

    private static List<Chart> charts(Page page) {
        return blocks(page, Chart.class);
    }

    private static <B> List<B> blocks(Page page, Class<B> kind) {
        return page.sections().stream()
                .flatMap(section -> section.blocks().stream())
                .filter(kind::isInstance)
                .map(kind::cast)
                .toList();
    }
}
