package org.statmux.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.ExecutionException;
import org.junit.jupiter.api.Test;
import org.statmux.api.ArrivalProcess;
import org.statmux.api.Arrivals;
import org.statmux.api.Progress;
import org.statmux.api.input.Parameters;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Link;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.api.traffic.View;

/**
 * What statmux expects from an {@link ArrivalProcess}.
 *
 * @param <M> the arrival model
 */
public abstract class ProcessContract<M> {
    protected ProcessContract() {}

    /** Returns the process under test. */
    protected abstract ArrivalProcess<M> process();

    /** Returns a small mix that it can take, in cells. */
    protected abstract Mix example();

    @Test
    public void describesItself() {
        Expectations.isCompleteForAMethod(process().description());
    }

    @Test
    public void producesItsModel() {
        assertInstanceOf(
                process().produces(), superpose(process(), example(), link(0.8)).model());
    }

    @Test
    public void takesOrDeclinesTheExtremes() {
        for (double load : new double[] {1e-6, 0.5, 1, 10}) {
            Expectations.unlessDeclined(() -> superpose(process(), example(), link(load)));
            Expectations.unlessDeclined(
                    () -> superpose(process(), example(), link(load).withBuffer(0)));
        }
        Expectations.unlessDeclined(() -> superpose(process(), Mix.of(), link(0.8)));
    }

    @Test
    public void namesTheClassThatItCannotTake() {
        View onlyAMean = () -> example().meanRate();
        try {
            superpose(process(), Mix.of(TrafficClass.of("stranger", onlyAMean, 1)), link(0.8));
        } catch (DeclinedException declined) {
            assertTrue(
                    declined.reason().contains("stranger"),
                    "the refusal does not name the class: " + declined.reason());
        }
    }

    @Test
    public void keepsNoState() throws InterruptedException, ExecutionException {
        ArrivalProcess<M> process = process();
        Expectations.keepsNoState(() -> superpose(process, example(), link(0.8)), (first, later) -> {
            assertEquals(first.quality(), later.quality(), "the quality on a later call");
            assertEquals(first.notes(), later.notes(), "the notes on a later call");
        });
    }

    private Link link(double load) {
        return Link.of(example().meanRate() / load);
    }

    private Arrivals<M> superpose(ArrivalProcess<M> process, Mix mix, Link link) {
        process.forecast(mix, link, Parameters.NONE);
        return process.superpose(mix, link, Parameters.NONE, Progress.NONE);
    }
}
