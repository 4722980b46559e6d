package org.statmux.formats.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.statmux.formats.ToyNetworks;
import org.statmux.formats.Toys;
import org.statmux.runner.result.Outcome;

class NetworkOutputTest {
    private static Outcome run(String yaml, String... overrides) {
        return Toys.run(ToyNetworks.exact(), Toys.request(yaml, overrides));
    }

    @Test
    void theTableShowsThePathAndWhereEachClassLoses() {
        assertThat(ToyNetworks.text(run(ToyNetworks.PATH, "metrics=loss")))
                .contains(
                        "At a load of 0.75 on the busiest link, core,",
                        "office loses most (about 0.0041, chiefly at core)",
                        "core: 16 Mb/s, load 0.75, buffer 0.02 MB (10 ms), latency 4 ms",
                        "Routes office: access, core",
                        "link load loss access 0.5 9.766e-4 core 0.75 0.003171",
                        "office core 0.003171, access 9.766e-4");
    }

    @Test
    void theTableShowsQueuesAndPackets() {
        assertThat(ToyNetworks.text(run(ToyNetworks.QUEUES)))
                .contains(
                        "rest: priority 2, weight 1, buffer 10 ms (10 kB), for data",
                        "in packets of 200 B",
                        "in imix packets")
                .doesNotContain("cell");
    }

    @Test
    void jsonAndCsvHaveClassesAndLinks() {
        Outcome outcome = run(ToyNetworks.PATH, "metrics=loss");
        assertThat(Toys.print(Format.JSON, outcome).replaceAll("[\\s\"]", ""))
                .contains(
                        "links:[{name:access,values:[{metric:load,value:0.5,quality:exact},{metric:loss,value:9.765625E-4}]}",
                        "links:[{name:access,values:[{metric:loss,value:9.765625E-4}]},{name:core");
        assertThat(Toys.print(Format.CSV, outcome))
                .contains(
                        "unit,basis,class,link\n",
                        "load,,,,0.75,,,,,,,core\n",
                        "loss,,,,9.765625E-4,,,,,,office,access\n");
    }

    @Test
    void aLargeNetworkShowsItsWorst() {
        String links = IntStream.range(0, 40)
                .mapToObj(i -> "{name: l%d, capacity: 8 Mb/s, buffer: 9 kB}".formatted(i))
                .toList()
                .toString();
        String sources = IntStream.range(0, 40)
                .mapToObj(i -> "{name: s%d, model: constant, rate: %d kb/s, packet: 1 kB, route: l%d}"
                        .formatted(i, 100 + 100 * i, i))
                .toList()
                .toString();
        String table = Toys.print(Format.TABLE, run("links: " + links + "\nsources: " + sources));
        assertThat(table).contains("\n  s39 ", "\n  l39 ", "the other 28").doesNotContain("\n  s20 ");
        assertThat(table.lines()).hasSizeLessThan(90);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            20 kB | mean-queue 5 kB | false
            20 ms | mean-queue 5 kB | false
            20 packets | mean-queue 5 packets | false
            20 cells | mean-queue 5 cells | true
            20 | mean-queue 5 cells | true
            """)
    void workIsCalledWhatTheScenarioCallsIt(String buffer, String row, boolean saysCells) {
        String text = ToyNetworks.text(run("link: {capacity: 8 Mb/s, cell: 1 kB, buffer: " + buffer
                + "}\nsources: [{model: constant, rate: 4 Mb/s}]"));
        assertThat(text).contains(row, "buffer " + buffer);
        assertThat(text.contains("cell")).isEqualTo(saysCells);
    }
}
