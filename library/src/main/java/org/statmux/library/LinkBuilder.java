package org.statmux.library;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.statmux.runner.spec.LinkSpec;
import org.statmux.runner.spec.Place;
import org.statmux.runner.spec.QueueSpec;
import org.statmux.runner.spec.Stated;
import org.statmux.runner.words.Names;

/** A link, as {@link Scenario.Builder#link} hands it out. It needs a capacity or a load, unless its capacity is sought. */
public final class LinkBuilder {
    private final Map<String, Stated<org.statmux.runner.units.Quantity>> numbers = new HashMap<>();
    private final Optional<Stated<String>> name;
    private final List<QueueBuilder> queues = new ArrayList<>();
    private final Place place;
    private Optional<org.statmux.runner.spec.Law> service;

    LinkBuilder(LinkSpec link) {
        link.capacity().ifPresent(value -> numbers.put("capacity", value));
        link.load().ifPresent(value -> numbers.put("load", value));
        link.buffer().ifPresent(value -> numbers.put("buffer", value));
        link.cell().ifPresent(value -> numbers.put("cell", value));
        link.overhead().ifPresent(value -> numbers.put("overhead", value));
        link.latency().ifPresent(value -> numbers.put("latency", value));
        link.queues().forEach(queue -> queues.add(new QueueBuilder(queue)));
        this.name = link.name();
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

    /** Sets what the link also carries with each cell or packet, in bits or bytes. */
    public LinkBuilder overhead(Quantity size) {
        return set("overhead", size);
    }

    /** Sets the time of propagation, which adds to every delay. */
    public LinkBuilder latency(Quantity time) {
        return set("latency", time);
    }

    /** Adds a queue, or changes the one that has this name. */
    public LinkBuilder queue(String name, Consumer<QueueBuilder> description) {
        Place own = Statements.place(place.key() + ".queues." + Names.tidy(name));
        description.accept(KeyPaths.findOrAdd(
                queues,
                name,
                QueueBuilder::name,
                () -> new QueueBuilder(new QueueSpec(
                        own.states(Names.tidy(name)),
                        List.of(),
                        Optional.empty(),
                        Optional.empty(),
                        Optional.empty(),
                        false,
                        own))));
        return this;
    }

    /** Sets the shape of a cell's service time, with no mean. The default is deterministic. */
    public LinkBuilder service(Law shape) {
        service = Optional.of(shape.at(Statements.place(place.key() + ".service")));
        return this;
    }

    private LinkBuilder set(String key, Quantity value) {
        put(key, Statements.place(place.key() + "." + key).states(value.stated));
        return this;
    }

    /** Sets the number at a path below {@code link}. */
    void put(String path, Stated<org.statmux.runner.units.Quantity> value) {
        if (path.startsWith("service.") && service.isPresent()) {
            service = Optional.of(KeyPaths.with(service.get(), KeyPaths.rest(path), value));
            return;
        }
        if (path.startsWith("queues.")) {
            KeyPaths.within(
                    "queue",
                    KeyPaths.rest(path),
                    queues,
                    QueueBuilder::name,
                    value.place(),
                    (queue, rest) -> queue.put(rest, value));
            return;
        }
        String key = value.place()
                .choose(
                        "key",
                        path,
                        List.of("capacity", "load", "buffer", "cell", "overhead", "latency"),
                        word -> word);
        if (key.equals("capacity") || key.equals("load")) {
            numbers.remove("capacity");
            numbers.remove("load");
        }
        numbers.put(key, value);
    }

    String name() {
        return name.map(Stated::value).orElse("");
    }

    LinkSpec build() {
        return new LinkSpec(
                name,
                find("capacity"),
                find("load"),
                find("buffer"),
                find("cell"),
                find("overhead"),
                find("latency"),
                service,
                queues.stream().map(QueueBuilder::build).toList(),
                place);
    }

    private Optional<Stated<org.statmux.runner.units.Quantity>> find(String key) {
        return Optional.ofNullable(numbers.get(key));
    }
}
