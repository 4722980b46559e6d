package org.statmux.library;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.statmux.api.traffic.Emission;
import org.statmux.runner.spec.Place;
import org.statmux.runner.spec.Settings;
import org.statmux.runner.spec.SourceSpec;
import org.statmux.runner.spec.Stated;
import org.statmux.runner.words.Names;

/**
 * A class of sources, as {@link Scenario.Builder#source} hands it out. Its parameters are those of its model, which
 * {@link Statmux#sources} describes.
 */
public final class SourceBuilder {
    private final Stated<String> name;
    private final Stated<String> model;
    private Optional<Stated<org.statmux.runner.units.Quantity>> count;
    private Optional<Stated<Emission>> emission;
    private Settings parameters;

    SourceBuilder(SourceSpec source) {
        this.name = source.name();
        this.model = source.model();
        this.count = source.count();
        this.emission = source.emission();
        this.parameters = source.parameters();
    }

    /** Sets the number of independent copies. The default is 1, and 0 is allowed. */
    public SourceBuilder count(int copies) {
        count = Optional.of(place("count").states(Quantity.of(copies).stated));
        return this;
    }

    /** States how a source with a rate gives out its work. */
    public SourceBuilder emit(Emission how) {
        emission = Optional.of(place("emit").states(how));
        return this;
    }

    /**
     * Sets a number with a unit. For a period, it is the mean of an exponential; for a batch, a fixed size; and for a
     * unit, such as a trace's {@code size-unit}, its size: {@code bytes(1)}.
     */
    public SourceBuilder set(String parameter, Quantity value) {
        return state(parameter, value);
    }

    /** Makes it send packets of one size. */
    public SourceBuilder packet(Quantity size) {
        return state(SourceSpec.PACKET, size);
    }

    /** Makes it send packets whose sizes have a distribution. */
    public SourceBuilder packet(Law sizes) {
        return state(SourceSpec.PACKET, sizes);
    }

    /** Makes it send the simple IMIX: packets of 40, 576 and 1500 B as 7 : 4 : 1. */
    public SourceBuilder imix() {
        return state(SourceSpec.PACKET, SourceSpec.IMIX);
    }

    /** Sets the names of the links that it passes, in order. */
    public SourceBuilder route(String... links) {
        return state(SourceSpec.ROUTE, List.of(links));
    }

    /** Sets a plain number. */
    public SourceBuilder set(String parameter, double value) {
        return state(parameter, value);
    }

    /** Sets the distribution of a period or a batch size. */
    public SourceBuilder set(String parameter, Law value) {
        return state(parameter, value);
    }

    /** Sets a parameter that takes text, or one of some words. */
    public SourceBuilder set(String parameter, String value) {
        return state(parameter, value);
    }

    /** Sets a file, such as a trace. */
    public SourceBuilder set(String parameter, Path value) {
        return state(parameter, value);
    }

    /** Sets a list of numbers, quantities or laws; a matrix is a list of its rows. */
    public SourceBuilder set(String parameter, List<?> values) {
        return state(parameter, values);
    }

    private SourceBuilder state(String parameter, Object value) {
        String key = Names.key(parameter);
        parameters = Statements.with(parameters, key, Statements.of(value, place(key)));
        return this;
    }

    private Place place(String key) {
        return Statements.place("sources." + name.value() + "." + key);
    }

    /** Sets the number at a path below the source. */
    void put(String path, Stated<org.statmux.runner.units.Quantity> value) {
        if (path.equals("count")) {
            count = Optional.of(value);
        } else {
            parameters = KeyPaths.with(parameters, path, value);
        }
    }

    String name() {
        return name.value();
    }

    SourceSpec build() {
        return new SourceSpec(name, model, count, emission, parameters);
    }
}
