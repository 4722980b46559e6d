package org.statmux.runner.resolve;

import java.util.Arrays;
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
import org.statmux.numerics.distribution.GammaDistribution;
import org.statmux.numerics.distribution.Lognormal;
import org.statmux.numerics.distribution.PhaseTypeDistribution;
import org.statmux.numerics.distribution.Uniform;
import org.statmux.numerics.distribution.Weibull;
import org.statmux.runner.spec.Law;
import org.statmux.runner.spec.Settings;
import org.statmux.runner.spec.Stated;
import org.statmux.runner.units.Quantity;

/** Makes the distribution of a period, of a batch size, or of the shape of a service time, whose mean is 1. */
record LawResolver(Values values, Dimension dimension) {
    static Distribution period(Stated<?> stated, Values values, Parameter.Range range) {
        if (stated.value() instanceof Law law) {
            return new LawResolver(values, Dimension.TIME).resolve(law);
        }
        double mean = values.number(stated.quantity(), Dimension.TIME, range);
        return stated.place().check(() -> mean == 0 ? new Deterministic(0) : new Exponential(mean));
    }

    static Distribution batch(Stated<?> stated, Values values, Parameter.Range range) {
        return stated.value() instanceof Law law
                ? new LawResolver(values, Dimension.WORK).resolve(law)
                : stated.place()
                        .check(() -> new Deterministic(values.number(stated.quantity(), Dimension.WORK, range)));
    }

    /** An exponential size is continuous, as in the M/M/1 queue, where that of a batch is a whole number of cells. */
    static Distribution packet(Stated<?> stated, Values values) {
        if (stated.value() instanceof Law law && law.family() == Law.Family.EXPONENTIAL) {
            law.parameters().allowOnly(law.family().keys());
            return new Exponential(new LawResolver(values, Dimension.WORK).mean(law.parameters()));
        }
        Distribution size = batch(stated, values, Parameter.Range.POSITIVE);
        if (size instanceof Table table && table.values()[0] == 0) {
            throw stated.error("has a size of 0; a packet's must be above 0");
        }
        return size;
    }

    static Distribution service(Law law, Values values) {
        law.parameters().find("mean").ifPresent(mean -> {
            throw Law.meanOfService(mean.place());
        });
        return new LawResolver(values, Dimension.NUMBER).resolve(law);
    }

    private Distribution resolve(Law law) {
        Settings given = law.parameters();
        given.allowOnly(law.family().keys());
        return given.check(() -> switch (law.family()) {
            case EXPONENTIAL, GEOMETRIC ->
                dimension == Dimension.WORK ? new Geometric(mean(given)) : new Exponential(mean(given));
            case DETERMINISTIC -> new Deterministic(mean(given));
            case ERLANG -> {
                Stated<Quantity> stated =
                        given.get("stages", "the number of stages").quantity();
                int stages = (int) Values.whole(stated, Parameter.Range.POSITIVE, Erlang.MAX_STAGES);
                yield stages == 1 ? new Exponential(mean(given)) : new Erlang(mean(given), stages);
            }
            case HYPEREXPONENTIAL ->
                scv(given) == 1 ? new Exponential(mean(given)) : new Hyperexponential(mean(given), scv(given));
            case TABLE -> table(given);
            case PARETO -> new Pareto(mean(given), shape(given));
            case LOGNORMAL -> new Lognormal(mean(given), scv(given));
            case WEIBULL -> shape(given) == 1 ? new Exponential(mean(given)) : Weibull.of(mean(given), shape(given));
            case GAMMA -> gamma(given);
            case UNIFORM -> uniform(given);
            case PHASE_TYPE -> phaseType(given);
        });
    }

    private boolean isShape() {
        return dimension == Dimension.NUMBER;
    }

    private double mean(Settings given) {
        return isShape() ? 1 : values.positive(given.get("mean", "the mean").quantity(), dimension);
    }

    private double scv(Settings given) {
        return values.positive(
                given.get("scv", "the variance over the squared mean").quantity(), Dimension.NUMBER);
    }

    private double shape(Settings given) {
        return values.positive(given.get("shape", "the exponent of the tail").quantity(), Dimension.NUMBER);
    }

    private Distribution gamma(Settings given) {
        if (given.find("scv").isEmpty()) {
            return GammaDistribution.of(
                    mean(given),
                    values.positive(
                            given.get("shape", "the squared mean over the variance; or give 'scv'")
                                    .quantity(),
                            Dimension.NUMBER));
        }
        if (given.find("shape").isPresent()) {
            throw given.error("scv", "is 1 / shape, so give only one of them");
        }
        return GammaDistribution.of(mean(given), 1 / scv(given));
    }

    private Distribution uniform(Settings given) {
        double least =
                values.number(given.get("min", "the least value").quantity(), dimension, Parameter.Range.NOT_NEGATIVE);
        double most = values.positive(given.get("max", "the greatest value").quantity(), dimension);
        double scale = isShape() ? least / 2 + most / 2 : 1;
        return least == most ? new Deterministic(most / scale) : new Uniform(least / scale, most / scale);
    }

    /** The rates are per second. Beside a mean, which a size must have, they give only the shape. */
    private Distribution phaseType(Settings given) {
        Stated<?> start = given.get("initial", "the probability of starting in each phase");
        Stated.requireLength(start.items(Law.MAX_TABLE), PhaseTypeDistribution.MAX_PHASES, start.place());
        double[][] generator = given
                .get("generator", "the rates between the phases, in rows that fall short of 0 by the rate of ending")
                .items(PhaseTypeDistribution.MAX_PHASES)
                .stream()
                .map(row -> row.items(PhaseTypeDistribution.MAX_PHASES).stream()
                        .mapToDouble(rate -> values.number(rate.quantity(), Dimension.FREQUENCY, Parameter.Range.ANY))
                        .toArray())
                .toArray(double[][]::new);
        PhaseTypeDistribution shape = PhaseTypeDistribution.of(numbers(start, Dimension.NUMBER), generator);
        PhaseTypeDistribution scaled =
                dimension == Dimension.TIME && given.find("mean").isEmpty() ? shape : shape.withMean(mean(given));
        return generator.length == 1 ? new Exponential(scaled.mean()) : scaled;
    }

    private Distribution table(Settings given) {
        double[] points = numbers(given.get("values", "the values that it takes"), dimension);
        double[] probabilities = numbers(given.get("probabilities", "one for each value"), Dimension.NUMBER);
        Table table = Table.of(points, probabilities);
        if (table.mean() == 0) {
            throw given.error("values", "must not all be 0");
        }
        return isShape()
                ? Table.of(
                        Arrays.stream(points).map(point -> point / table.mean()).toArray(), probabilities)
                : table;
    }

    private double[] numbers(Stated<?> list, Dimension of) {
        return list.items(Law.MAX_TABLE).stream()
                .mapToDouble(item -> values.number(item.quantity(), of, Parameter.Range.NOT_NEGATIVE))
                .toArray();
    }
}
