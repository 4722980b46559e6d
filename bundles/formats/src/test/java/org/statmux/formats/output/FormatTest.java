package org.statmux.formats.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.statmux.api.input.WorkUnit;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Value;
import org.statmux.formats.Toys;
import org.statmux.formats.input.Request;
import org.statmux.runner.result.Labels;
import org.statmux.runner.units.Units;

class FormatTest {
    private static String print(Format format, Request request) {
        return Toys.print(format, Toys.run(Toys.catalog(), request));
    }

    @Test
    void csvHasARowForEachValueAtFullPrecision() {
        Request request = Toys.request(Toys.SCENARIO, "metrics=[overflow]", "levels=[1 s]")
                .withSweeps(List.of("sources.talk.count=5,10"));
        assertThat(print(Format.CSV, request).lines())
                .containsExactly(
                        "sources.talk.count,method,quality,metric,level,time,quantile,value,low,high,interval,unit,basis",
                        "5,mean/power,exact,overflow,10,,,9.5367431640625E-7,,,,,",
                        "10,mean/power,exact,overflow,10,,,9.765625E-4,,,,,");
    }

    @Test
    void aSweepShowsWhatItsPointsShare() {
        Request request = Toys.request(Toys.SCENARIO, "link.buffer=1e6").withSweeps(List.of("link.load=0.6,0.95"));
        assertThat(print(Format.TABLE, request))
                .contains("buffer 1000000 cells", "overflow(0 cells)", "state 'levels'")
                .doesNotContain("   -");
        assertThat(print(Format.TABLE, request.withRequirements(List.of("overflow(1 s)<=1"))))
                .contains("overflow(1 s)");
    }

    @Test
    void theTableKeepsUnitsAndSpellsOutControlCharacters() {
        String table = print(Format.TABLE, Toys.request(Toys.SCENARIO + "name: \"a\\e[2Jb\"", "levels=[200 ms]"));
        assertThat(table)
                .contains("\n\na<U+001B>[2Jb\n")
                .containsPattern("overflow\\(200 ms\\) +0\\.25")
                .containsPattern("mean-queue +5 cells");
    }

    @Test
    void csvTextIsNoFormula() {
        StringWriter text = new StringWriter();
        Csv csv = new Csv(text);
        csv.row(List.of("=1+1", "-2+3", "-2.5", "a,b"));
        csv.flush();
        assertThat(text).hasToString("'=1+1,'-2+3,-2.5,\"a,b\"\n");
    }

    @Test
    void boundsThatAgreeToTheDigitsShownAreLeftOut() {
        Units units = Units.of(WorkUnit.CELL);
        Value loss = Point.of(Metric.LOSS).has(0.25);
        assertThat(Labels.value(loss.withBounds(0.249999, 0.250001), units)).isEqualTo("0.25");
        assertThat(Labels.value(loss.withBounds(0.2, 0.3), units)).isEqualTo("0.25 [0.2, 0.3]");
    }
}
