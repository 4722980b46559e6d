package org.statmux.formats.input;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.statmux.formats.document.Field;
import org.statmux.formats.reader.Steps;
import org.statmux.formats.text.Quantities;
import org.statmux.runner.input.Origin;
import org.statmux.runner.job.Axis;
import org.statmux.runner.units.Quantity;
import org.statmux.runner.words.Names;

/** Reads {@code --sweep}. */
public final class Sweeps {
    private Sweeps() {}

    /** Reads {@code PATH=FROM..TO}, with {@code :STEP} or {@code :xFACTOR} if wanted, or {@code PATH=A,B,C}. */
    public static Axis parse(String text) {
        String option = "--sweep " + text;
        Field field = Field.ofOption(option, text);
        int equals = text.indexOf('=');
        if (equals <= 0) {
            throw field.error("needs a form such as link.load=0.6..0.9:0.05 or link.buffer=10,20,50");
        }
        String values = text.substring(equals + 1);
        String path = Names.key(text.substring(0, equals));
        return values.contains("..")
                ? new Axis(Origin.of(option), path, field.check(() -> range(values)))
                : Axis.listing(Origin.of(option), path, field.check(() -> list(values)));
    }

    private static List<Quantity> list(String text) {
        return Arrays.stream(text.split(",", -1)).map(Quantities::parse).toList();
    }

    private static List<Quantity> range(String text) {
        String[] endsAndStep = text.split(":", 2);
        String[] ends = endsAndStep[0].split("\\.\\.", 2);
        Quantity from = Quantities.parse(ends[0]);
        Quantity to = Quantities.parse(ends.length > 1 ? ends[1] : "");
        if (endsAndStep.length == 1) {
            boolean counting = Stream.of(from, to)
                    .allMatch(end -> end.symbol().isEmpty() && end.number().scale() <= 0);
            return Steps.between(
                    from, to, counting ? Optional.of(Quantities.parse("1")) : Optional.empty(), Axis.MAX_POINTS);
        }
        String step = endsAndStep[1].strip();
        return step.startsWith("x")
                ? Steps.byFactor(from, to, Quantities.parse(step.substring(1)), Axis.MAX_POINTS)
                : Steps.between(from, to, Optional.of(Quantities.parse(step)), Axis.MAX_POINTS);
    }
}
