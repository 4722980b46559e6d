package org.statmux.bmmpp.process;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.statmux.api.Arrivals;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Dimension;
import org.statmux.api.queue.Quality;
import org.statmux.api.traffic.Emission;

/**
 * What a matching found.
 *
 * @param states underload and overload, or the one of them that there is
 * @param notes sentences for the user
 */
record TwoStates(List<State> states, List<String> notes) {
    /**
     * One of the states.
     *
     * @param rate the cells per second, λ
     * @param leavingRate the rate to the other state, γ
     * @param probability the share of the time spent here
     * @param sources the most sources that are active here
     */
    record State(String name, double rate, double leavingRate, double probability, long sources) {}

    static TwoStates one(State state, String note) {
        return new TwoStates(List.of(state), List.of(note));
    }

    /** Returns these states, slowed together if need be so that neither is shorter than a time on average. */
    TwoStates lastingAtLeast(double time, String inWords) {
        double speed =
                time * states.stream().mapToDouble(State::leavingRate).max().orElseThrow();
        if (speed <= 1) {
            return this;
        }
        return new TwoStates(
                states.stream()
                        .map(s -> new State(s.name(), s.rate(), s.leavingRate() / speed, s.probability(), s.sources()))
                        .toList(),
                Stream.concat(
                                notes.stream(),
                                Stream.of("A matched state would last less than " + inWords
                                        + ", so both were lengthened, with the mean rate kept."))
                        .toList());
    }

    /** Returns the generator, with rates for a unit of time. */
    double[][] generator(double unit) {
        if (states.size() == 1) {
            return new double[1][1];
        }
        double up = states.get(0).leavingRate() * unit;
        double down = states.get(1).leavingRate() * unit;
        return new double[][] {{-up, up}, {down, -down}};
    }

    /** Returns a model with these parameters as its details. */
    <M> Arrivals<M> describe(M model, Emission emission) {
        List<Detail> rows = new ArrayList<>();
        for (State state : states) {
            Detail.Group row = Detail.group()
                    .with("state", state.name())
                    .with("rate", state.rate(), Dimension.RATE)
                    .with("leaving-rate", state.leavingRate(), Dimension.FREQUENCY)
                    .with("probability", Math.min(1, state.probability()), Dimension.PROBABILITY);
            rows.add(
                    emission == Emission.SLOTTED
                            ? row.with("trials", (double) state.sources(), Dimension.NUMBER)
                            : row);
        }
        return new Arrivals<>(
                model,
                Quality.APPROXIMATION,
                emission,
                false,
                Detail.group().with("matched", new Detail.Sequence(rows)),
                notes);
    }
}
