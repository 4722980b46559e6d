package org.statmux.runner.resolve;

import java.util.List;
import java.util.stream.Stream;
import org.statmux.api.input.WorkUnit;
import org.statmux.runner.spec.Law;
import org.statmux.runner.spec.ScenarioSpec;
import org.statmux.runner.spec.Settings;
import org.statmux.runner.spec.SourceSpec;
import org.statmux.runner.spec.Stated;
import org.statmux.runner.units.Quantity;
import org.statmux.runner.units.Unit;
import org.statmux.runner.units.WorkWord;
import org.statmux.runner.words.Names;

/** Tells from a scenario's quantities what its author calls work. */
final class Vocabulary {
    private Vocabulary() {}

    static WorkWord of(ScenarioSpec spec, WorkUnit unit) {
        if (!unit.isCell()) {
            return WorkWord.PACKETS;
        }
        List<Quantity> amounts = Stream.concat(
                        spec.links().value().stream()
                                .flatMap(link -> Stream.concat(
                                        link.buffer().stream(),
                                        link.queues().stream().flatMap(queue -> queue.buffer().stream()))),
                        spec.question().levels().stream())
                .map(Stated::value)
                .filter(amount -> amount.value() != 0)
                .toList();
        List<Quantity> all = Stream.of(
                        amounts.stream(),
                        spec.links().value().stream()
                                .flatMap(link -> link.capacity().stream())
                                .map(Stated::value),
                        spec.sources().value().stream().flatMap(source -> quantities(source.parameters())))
                .flatMap(quantities -> quantities)
                .toList();
        if (all.stream().anyMatch(quantity -> Names.key(quantity.symbol()).contains("cell"))) {
            return WorkWord.CELLS;
        }
        boolean saysPackets = all.stream().anyMatch(quantity -> quantity.unit().amount() == Unit.Amount.CELLS)
                || spec.sources().value().stream()
                        .anyMatch(source ->
                                source.parameters().find(SourceSpec.PACKET).isPresent());
        boolean counts = amounts.stream()
                .anyMatch(amount -> amount.unit().amount() != Unit.Amount.BYTES
                        && !amount.unit().isTime());
        if (unit.bytes().isPresent() && !counts) {
            return WorkWord.BYTES;
        }
        return saysPackets ? WorkWord.PACKETS : WorkWord.CELLS;
    }

    /** Lists are passed over: they may be long, and a sweep comes here at every point. */
    private static Stream<Quantity> quantities(Settings settings) {
        return settings.values().values().stream()
                .map(Stated::value)
                .flatMap(value -> value instanceof Law law
                        ? quantities(law.parameters())
                        : value instanceof Quantity quantity ? Stream.of(quantity) : Stream.empty());
    }
}
