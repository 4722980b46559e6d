package org.statmux.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.statmux.api.input.WorkUnit;
import org.statmux.api.queue.Dimension;
import org.statmux.runner.units.Units;

class HtmlTest {
    private static final String MARKUP = "</script><img src=x onerror='alert(1)'>&amp;";

    @Test
    void keepsTextAsTextInEveryBlock() {
        Chart chart = Chart.of(
                        MARKUP,
                        Scale.ofNames(MARKUP, List.of(MARKUP)),
                        Scale.plain(MARKUP),
                        List.of(Curve.of(MARKUP, Curve.Style.LINE, List.of())))
                .withCaption(MARKUP)
                .withLimits(List.of(new Chart.Limit(MARKUP, 1)));
        List<Block> blocks = List.of(
                chart,
                new Block.Table(List.of(MARKUP), 0, List.of(List.of(MARKUP))),
                new Block.Facts(MARKUP, Map.of(MARKUP, MARKUP)),
                new Block.Notes(List.of(MARKUP)),
                new Block.Code(MARKUP));

        String html = Html.document(
                new Page(MARKUP, List.of(MARKUP), true, List.of(MARKUP), List.of(Page.Section.of(MARKUP, blocks))));

        assertThat(html).doesNotContain("<img src=x", "onerror='").containsOnlyOnce("</script>");
        assertThat(html)
                .contains("<title>&lt;/script&gt;&lt;img src=x onerror=&#39;alert(1)&#39;&gt;&amp;amp;</title>");
    }

    @Test
    void carriesTheChartLibraryWithItsLicenceAndLoadsNothing() {
        String html = Html.document(new Page("Empty", List.of(), List.of(Page.Section.of("Unused", List.of()))));

        assertThat(html).contains("Apache ECharts", "TERMS AND CONDITIONS FOR USE", "default-src 'none'");
        assertThat(html).doesNotContain("<script src", "<link", "<h2>");
    }

    @Test
    void showsEachAxisInTheUnitOfItsLargestValue() {
        Units atm = new Units(WorkUnit.cellOf(48), 5);
        List<Curve.Dot> dots = List.of(new Curve.Dot(1000, 0.002, 0.001, 0.004), Curve.Dot.at(10_000, Double.NaN));

        String json = ChartJson.of(Chart.of(
                "",
                Scale.ofCapacity("capacity", atm),
                Scale.of("delay", Dimension.TIME, atm),
                List.of(Curve.of("", Curve.Style.LINE, dots))));

        // 1,000 cells of 53 bytes a second are 0.424 Mb/s.
        assertThat(json).contains("\"unit\":\"Mb/s\"", "\"unit\":\"ms\"", "[[0.424,2,1,4],[4.24,null]]");
    }
}
