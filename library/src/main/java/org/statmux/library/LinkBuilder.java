package org.statmux.library;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.statmux.runner.spec.LinkSpec;
import org.statmux.runner.spec.Place;
import org.statmux.runner.spec.Stated;

/** A link, as {@link Scenario.Builder#link} hands it out. It needs a capacity or a load, unless its capacity is sought. */
public final class LinkBuilder {
    private final Map<String, Stated<org.statmux.runner.units.Quantity>> numbers = new HashMap<>();
    private final Place place;
    private Optional<org.statmux.runner.spec.Law> service;

    LinkBuilder(LinkSpec link) {
        link.capacity().ifPresent(value -> numbers.put("capacity", value));
        link.load().ifPresent(value -> numbers.put("load", value));
        link.buffer().ifPresent(value -> numbers.put("buffer", value));
        link.cell().ifPresent(value -> numbers.put("cell", value));
        link.overhead().ifPresent(value -> numbers.put("overhead", value));
        this.service = link.service();
        this.place = link.place();
    }

    /** Sets the link's rate, in place of any load. */
    public LinkBuilder capacity(Quantity rate) {
        return set("capacity", rate);
    }

    /** Sets the capacity to the sources' mean rate over this load, in place of any other capacity. */
    public LinkBuilder load(double load) {
        return set("load", Quantity.of(load));
    }

    /** Sets the buffer: work, or a time that stands for what the link serves in it. */
    public LinkBuilder buffer(Quantity size) {
        return set("buffer", size);
    }

    /** Makes the buffer infinite, which is the default. */
    public LinkBuilder infiniteBuffer() {
        numbers.remove("buffer");
        return this;
    }

    /** Sets the payload of one cell or packet, in bits or bytes. Results then count work in cells. */
    public LinkBuilder cell(Quantity payload) {
        return set("cell", payload);
    }

    /** Sets what the link also carries with each cell, in bits or bytes. */
    public LinkBuilder overhead(Quantity size) {
        return set("overhead", size);
    }

    /** Sets the shape of a cell's service time, with no mean. The default is deterministic. */
    public LinkBuilder service(Law shape) {
        service = Optional.of(shape.at(Statements.place("link.service")));
        return this;
    }

    private LinkBuilder set(String key, Quantity value) {
        put(key, Statements.place("link." + key).states(value.stated));
        return this;
    }

    /** Sets the number at a path below {@code link}. */
    void put(String path, Stated<org.statmux.runner.units.Quantity> value) {
        if (path.startsWith("service.") && service.isPresent()) {
            service = Optional.of(KeyPaths.with(service.get(), KeyPaths.rest(path), value));
            return;
        }
        String key = value.place()
                .choose("key", path, List.of("capacity", "load", "buffer", "cell", "overhead"), name -> name);
        if (key.equals("capacity") || key.equals("load")) {
            numbers.remove("capacity");
            numbers.remove("load");
        }
        numbers.put(key, value);
    }

    LinkSpec build() {
        return new LinkSpec(
                find("capacity"), find("load"), find("buffer"), find("cell"), find("overhead"), service, place);
    }

    private Optional<Stated<org.statmux.runner.units.Quantity>> find(String key) {
        return Optional.ofNullable(numbers.get(key));
    }
}
