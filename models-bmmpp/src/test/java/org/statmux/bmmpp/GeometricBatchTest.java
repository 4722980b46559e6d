package org.statmux.bmmpp;

import static org.statmux.bmmpp.Cases.assertClose;
import static org.statmux.bmmpp.Cases.atLevels;
import static org.statmux.bmmpp.Cases.bmmpp;
import static org.statmux.bmmpp.Cases.dbmap;
import static org.statmux.bmmpp.Cases.onOff;
import static org.statmux.bmmpp.Cases.overflow;
import static org.statmux.bmmpp.Cases.poisson;
import static org.statmux.bmmpp.Cases.value;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.statmux.api.distribution.Geometric;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Question;
import org.statmux.api.traffic.Mix;

/**
 * Buffers that are long enough for geometric batches to be held in stages. The references are from the forward recursion
 * of the balance equations in 400 digits, with the arrivals in a service from Taylor's series and Panjer's recursion.
 */
class GeometricBatchTest {
    @ParameterizedTest
    @CsvSource({
        "2, 0.3, 20, 30, 0.05, 4, 150, 7.8036023061083723e-14, 6.3470694011005436e-12",
        "2, 0.001, 20, 30, 0.000001, 5, 110, 1.3592647864021042e-13, 9.3031373493134908e-12",
        "1, 1.5, 50, 40, 0.1, 6, 100, 0.30808624349598132, 0.64406391215838939"
    })
    void fixedServiceMatchesHighPrecision(
            int count,
            double peak,
            double on,
            double off,
            double rate,
            double mean,
            int buffer,
            double loss,
            double left) {
        Mix mix = Mix.of(onOff("talk", count, peak, on, off), poisson(rate, new Geometric(mean)));
        Question question =
                Question.of(Metric.LOSS, Metric.OVERFLOW_AT_DEPARTURE).atLevels(buffer - 20);

        Answer answer = bmmpp(mix, Link.of(1).withBuffer(buffer), question);

        assertClose(value(answer, Metric.LOSS), loss, 1e-12);
        assertClose(
                answer.find(Point.of(Metric.OVERFLOW_AT_DEPARTURE).atLevel(buffer - 20))
                        .orElseThrow()
                        .value(),
                left,
                1e-12);
    }

    @Test
    void slotsMatchHighPrecision() {
        Mix mix = Mix.of(onOff("talk", 3, 0.3, 20, 30), poisson(0.05, new Geometric(4)));

        Answer answer = dbmap(mix, Link.of(1).withBuffer(260), atLevels(200));

        assertClose(value(answer, Metric.LOSS), 1.26189342399331e-20, 1e-12);
        assertClose(overflow(answer, 200), 5.51060169316567e-16, 1e-12);
    }
}
