package org.statmux.formats.reader;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Erlang;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.distribution.Geometric;
import org.statmux.api.distribution.Hyperexponential;
import org.statmux.api.distribution.Pareto;
import org.statmux.api.distribution.Table;
import org.statmux.api.input.Parameter;
import org.statmux.api.queue.Dimension;
import org.statmux.formats.document.Field;
import org.statmux.formats.document.Node;
import org.statmux.runner.input.Origin;

/** Reads the distribution of a period, of a batch size, or of the shape of a service time. */
final class DistributionReader {
    private static final int MAX_TABLE = 100_000;
    private static final String KIND = "distribution";

    private enum Family {
        EXPONENTIAL("mean"),
        GEOMETRIC("mean"),
        DETERMINISTIC("mean"),
        ERLANG("mean stages"),
        HYPEREXPONENTIAL("mean scv"),
        TABLE("values probabilities"),
        PARETO("mean shape"),
        LOGNORMAL("mean scv"),
        WEIBULL("mean shape");

        private final String keys;

        Family(String keys) {
            this.keys = keys;
        }

        String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private enum Use {
        PERIOD,
        BATCH,
        SERVICE
    }

    private final Values values;
    private final Use use;
    private final Dimension dimension;

    private DistributionReader(Values values, Use use, Dimension dimension) {
        this.values = values;
        this.use = use;
        this.dimension = dimension;
    }

    static Distribution period(Field field, Values values, Parameter.Range range) {
        if (field.isMapping()) {
            return new DistributionReader(values, Use.PERIOD, Dimension.TIME).read(field);
        }
        // A matrix of sojourns may leave out those of impossible transitions.
        double mean =
                field.isEmpty() && range != Parameter.Range.POSITIVE ? 0 : values.number(field, Dimension.TIME, range);
        return field.check(() -> mean == 0 ? new Deterministic(0) : new Exponential(mean));
    }

    static Distribution batch(Field field, Values values, Parameter.Range range) {
        return field.isMapping()
                ? new DistributionReader(values, Use.BATCH, Dimension.WORK).read(field)
                : field.check(() -> new Deterministic(values.number(field, Dimension.WORK, range)));
    }

    /** Reads a shape with mean 1; one without parameters may be given by its name alone. */
    static Distribution service(Field field, Values values) {
        Origin origin = field.node().origin();
        Node spelt = field.isMapping()
                ? field.node()
                : new Node.Mapping(Map.of(KIND, new Node.Entry(KIND, origin, field.node())), origin);
        Field mapping = new Field(spelt, field.path());
        if (mapping.find("mean").isPresent()) {
            throw mapping.error("mean", "follows from the capacity; give only the shape");
        }
        return new DistributionReader(values, Use.SERVICE, Dimension.NUMBER).read(mapping);
    }

    private Distribution read(Field field) {
        if (field.find(KIND).isEmpty()) {
            field.allowOnly(List.of(KIND, "mean", "stages", "scv", "shape", "values", "probabilities"));
        }
        Family family = field.get(KIND, "the family, such as exponential or erlang")
                .choose(KIND, List.of(Family.values()), Family::word);
        field.allowOnly(List.of((KIND + " " + family.keys).split(" ", -1)));
        return field.check(() -> switch (family) {
            case EXPONENTIAL, GEOMETRIC -> use == Use.BATCH ? new Geometric(mean(field)) : new Exponential(mean(field));
            case DETERMINISTIC -> new Deterministic(mean(field));
            case ERLANG -> {
                int stages = (int) Values.whole(
                        field.get("stages", "the number of stages"), Parameter.Range.POSITIVE, Erlang.MAX_STAGES);
                yield stages == 1 ? new Exponential(mean(field)) : new Erlang(mean(field), stages);
            }
            case HYPEREXPONENTIAL ->
                scv(field) == 1 ? new Exponential(mean(field)) : new Hyperexponential(mean(field), scv(field));
            case TABLE -> table(field);
            case PARETO -> new Pareto(mean(field), shape(field));
            case LOGNORMAL -> new Lognormal(mean(field), scv(field));
            case WEIBULL -> shape(field) == 1 ? new Exponential(mean(field)) : Weibull.of(mean(field), shape(field));
        });
    }

    private double mean(Field field) {
        return use == Use.SERVICE ? 1 : values.positive(field.get("mean", "the mean"), dimension);
    }

    private double scv(Field field) {
        return values.positive(field.get("scv", "the variance over the squared mean"), Dimension.NUMBER);
    }

    private double shape(Field field) {
        return values.positive(field.get("shape", "the exponent of the tail"), Dimension.NUMBER);
    }

    private Distribution table(Field field) {
        double[] points = numbers(field.get("values", "the values that it takes"), dimension);
        double[] probabilities = numbers(field.get("probabilities", "one for each value"), Dimension.NUMBER);
        Table table = Table.of(points, probabilities);
        if (table.mean() == 0) {
            throw field.error("values", "must not all be 0");
        }
        return use == Use.SERVICE
                ? Table.of(
                        Arrays.stream(points).map(point -> point / table.mean()).toArray(), probabilities)
                : table;
    }

    private double[] numbers(Field list, Dimension of) {
        return list.items(MAX_TABLE).stream()
                .mapToDouble(item -> values.number(item, of, Parameter.Range.NOT_NEGATIVE))
                .toArray();
    }
}
