package org.statmux.library;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.statmux.api.queue.Metric;
import org.statmux.runner.spec.QuestionSpec;
import org.statmux.runner.spec.Settings;
import org.statmux.runner.spec.Stated;
import org.statmux.runner.words.Names;

/** What a scenario asks, as {@link Scenario.Builder#ask} hands it out. An empty list leaves the choice to statmux. */
public final class QuestionBuilder {
    private static final String ACTIVE = "initial.active";

    private List<Metric> metrics;
    private List<Stated<org.statmux.runner.units.Quantity>> levels;
    private List<Stated<org.statmux.runner.units.Quantity>> quantiles;
    private Stated<List<Stated<org.statmux.runner.units.Quantity>>> times;
    private Optional<QuestionSpec.Start> initial;
    private Stated<Boolean> perClass;

    QuestionBuilder(QuestionSpec question) {
        this.metrics = question.metrics();
        this.levels = question.levels();
        this.quantiles = question.quantiles();
        this.times = question.times();
        this.initial = question.initial();
        this.perClass = question.perClass();
    }

    /** Sets the metrics, such as {@link Metric#LOSS}. */
    public QuestionBuilder metrics(Metric... all) {
        metrics = List.of(all);
        return this;
    }

    /** Sets the levels of {@link Metric#OVERFLOW}: work, or times that stand for what the link serves in them. */
    public QuestionBuilder levels(Quantity... all) {
        levels = series("levels", Stream.of(all));
        return this;
    }

    /** Sets the quantiles of {@link Metric#DELAY_QUANTILE}, such as 0.99. */
    public QuestionBuilder quantiles(double... all) {
        quantiles = series("quantiles", DoubleStream.of(all).mapToObj(Quantity::of));
        return this;
    }

    /** Asks for the values at these times, instead of the steady state. */
    public QuestionBuilder times(Quantity... all) {
        times = Statements.place("times").states(series("times", Stream.of(all)));
        return this;
    }

    /** Sets the queue at time 0: work, or a time. */
    public QuestionBuilder initialQueue(Quantity queue) {
        return set("initial.queue", queue);
    }

    /** Sets how many sources of a class send at time 0. */
    public QuestionBuilder initiallyActive(String source, long count) {
        return set(ACTIVE + "." + Names.key(source), Quantity.of((double) count));
    }

    /** Asks for each class's own loss and delay too, or not. */
    public QuestionBuilder perClass(boolean wanted) {
        perClass = Statements.place("per-class").states(wanted);
        return this;
    }

    private static List<Stated<org.statmux.runner.units.Quantity>> series(String key, Stream<Quantity> values) {
        return values.map(value -> Statements.place(key).states(value.stated)).toList();
    }

    private QuestionBuilder set(String path, Quantity value) {
        put(path, Statements.place(path).states(value.stated));
        return this;
    }

    /** Sets the number at a path from the top of the scenario. */
    void put(String path, Stated<org.statmux.runner.units.Quantity> value) {
        QuestionSpec.Start start = initial.orElseGet(() -> new QuestionSpec.Start(
                Optional.empty(), new Settings(Map.of(), Statements.place(ACTIVE)), Statements.place("initial")));
        if (path.startsWith(ACTIVE + ".")) {
            Settings active = Statements.with(start.active(), path.substring(ACTIVE.length() + 1), value);
            initial = Optional.of(new QuestionSpec.Start(start.queue(), active, start.place()));
            return;
        }
        switch (path) {
            case "levels" -> levels = List.of(value);
            case "quantiles" -> quantiles = List.of(value);
            case "times" -> times = value.place().states(List.of(value));
            case "initial.queue" ->
                initial = Optional.of(new QuestionSpec.Start(Optional.of(value), start.active(), start.place()));
            default ->
                throw value.error(
                        "cannot be swept; a path is levels, quantiles or times, or leads into link, links, sources or initial");
        }
    }

    QuestionSpec build() {
        return new QuestionSpec(metrics, levels, quantiles, times, initial, perClass);
    }
}
