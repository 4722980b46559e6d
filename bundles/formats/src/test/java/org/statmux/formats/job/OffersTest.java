package org.statmux.formats.job;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.statmux.api.traffic.Emission;
import org.statmux.formats.Toys;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.catalog.Installed;
import org.statmux.runner.catalog.Method;
import org.statmux.runner.catalog.Offers;
import org.statmux.sources.OnOffSource;

class OffersTest {
    private final Offers offers = new Offers();

    @Test
    void aUsersServiceWinsOverAShippedOneThatWasOfferedFirst() {
        offers.add(new OnOffSource(), "statmux.sources", "9.0.0", true);
        offers.add(new OnOffSource(), "example.mine", "0.1.0", false);
        Catalog catalog = offers.catalog();
        assertThat(catalog.sources()).extracting(Installed::bundle).containsExactly("example.mine");
        assertThat(catalog.warnings())
                .containsExactly("the source 'on-off' of the plug-in example.mine 0.1.0 hides that of statmux's own"
                        + " statmux.sources 9.0.0; rename one to use both");
    }

    @Test
    void ofTwoUsersServicesTheFirstWins() {
        offers.add(solver("power"), "example.b", "1.0.0", false);
        offers.add(solver("power"), "example.a", "1.0.0", false);
        Catalog catalog = offers.catalog();
        assertThat(catalog.solvers()).extracting(Installed::bundle).containsExactly("example.b");
        assertThat(catalog.warnings()).singleElement().asString().containsSubsequence("example.b", "example.a");
    }

    @Test
    void aShippedProcessDoesNotTakeTheNameOfAUsersSolver() {
        offers.add(process("mean"), "statmux.toys", "1.0.0", true);
        offers.add(solver("a-power"), "statmux.toys", "1.0.0", true);
        offers.add(solver("mean"), "example.mine", "1.0.0", false);
        Catalog catalog = offers.catalog();
        assertThat(catalog.pair("mean")).map(Method::name).hasValue("mean/mean");
        assertThat(catalog.pair("mean/a-power")).isPresent();
        assertThat(catalog.warnings())
                .singleElement()
                .asString()
                .contains("statmux.toys", "example.mine", "means the solver");
    }

    @Test
    void aNameThatBothHalvesOfOnePluginHaveMeansTheProcess() {
        Catalog catalog = Catalog.of(process("mean"), solver("a-power"), solver("mean"));
        assertThat(catalog.pair("mean")).map(Method::name).hasValue("mean/a-power");
        assertThat(catalog.warnings()).isEmpty();
    }

    @Test
    void aServiceThatCannotDescribeItselfIsLeftOut() {
        Catalog catalog = Catalog.of(solver("Bad Name"), solver("power"));
        assertThat(catalog.solvers()).extracting(Installed::name).containsExactly("power");
        assertThat(catalog.warnings()).singleElement().asString().contains("cannot describe itself", "Bad Name");
    }

    private static Object process(String name) {
        return new Toys.MeanProcess(name, Emission.FLUID);
    }

    private static Object solver(String name) {
        return Toys.exact(name, Toys::power);
    }
}
