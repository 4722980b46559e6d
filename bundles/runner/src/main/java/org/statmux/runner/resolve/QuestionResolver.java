package org.statmux.runner.resolve;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.statmux.api.input.Parameter;
import org.statmux.api.queue.Dimension;
import org.statmux.api.queue.Metric;
import org.statmux.runner.scenario.Amount;
import org.statmux.runner.scenario.Asked;
import org.statmux.runner.scenario.SourceEntry;
import org.statmux.runner.spec.QuestionSpec;
import org.statmux.runner.spec.Settings;
import org.statmux.runner.spec.Stated;
import org.statmux.runner.units.Quantity;
import org.statmux.runner.words.Names;

/** Checks the metrics, levels, quantiles, times and initial state. */
record QuestionResolver(Values values) {
    private static final long MAX_VALUES = 1_000_000;

    Asked resolve(QuestionSpec spec, List<SourceEntry> sources, double capacity, double buffer) {
        List<Metric> metrics = spec.metrics().stream().distinct().toList();
        List<Amount> levels = distinct(spec.levels(), values::amount);
        List<Double> quantiles = distinct(spec.quantiles(), values::quantile);
        List<Double> times = distinct(
                spec.times().value(), time -> values.number(time, Dimension.TIME, Parameter.Range.NOT_NEGATIVE));
        if ((long) times.size() * levels.size() > MAX_VALUES) {
            throw spec.times().error("with the levels, they ask for more values than the limit of " + MAX_VALUES);
        }
        Optional<QuestionSpec.Start> initial = spec.initial();
        if (initial.isPresent() && times.isEmpty()) {
            throw initial.get().place().error("has no effect on the steady state; add 'times', or remove it");
        }
        Amount queue = initial.flatMap(QuestionSpec.Start::queue)
                .map(stated -> queue(stated, capacity, buffer))
                .orElse(Amount.ofWork(0));
        Map<String, Long> active =
                initial.map(start -> active(start.active(), sources)).orElse(Map.of());
        boolean perClass = spec.perClass().value();
        if (perClass && !metrics.isEmpty() && metrics.stream().noneMatch(Metric.BY_CLASS::contains)) {
            throw spec.perClass()
                    .error("none of the metrics has a value for each class; add loss, mean-delay or delay-quantile");
        }
        return new Asked(metrics, levels, quantiles, times, queue, active, perClass);
    }

    private static <T> List<T> distinct(List<Stated<Quantity>> series, Function<Stated<Quantity>, T> convert) {
        if (!series.isEmpty()) {
            Stated.requireLength(series, QuestionSpec.MAX_ENTRIES, series.get(0).place());
        }
        return series.stream().map(convert).distinct().toList();
    }

    private Amount queue(Stated<Quantity> stated, double capacity, double buffer) {
        Amount queue = values.amount(stated);
        if (queue.work(capacity) > buffer * (1 + 1e-12)) {
            throw stated.error("is more than the buffer holds");
        }
        return queue;
    }

    private static Map<String, Long> active(Settings given, List<SourceEntry> sources) {
        given.allowOnly(sources.stream().map(source -> Names.key(source.name())).toList());
        Map<String, Long> active = new HashMap<>();
        for (SourceEntry source : sources) {
            given.find(Names.key(source.name())).ifPresent(stated -> {
                long parts = Values.whole(stated.quantity(), Parameter.Range.NOT_NEGATIVE, Long.MAX_VALUE);
                if (parts > source.parts()) {
                    throw stated.error(parts + " cannot be active, as there are only " + source.parts());
                }
                active.put(source.name(), parts);
            });
        }
        return active;
    }
}
