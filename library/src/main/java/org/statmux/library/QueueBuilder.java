package org.statmux.library;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.statmux.runner.spec.Place;
import org.statmux.runner.spec.QueueSpec;
import org.statmux.runner.spec.Stated;

/** A queue of a link, as {@link LinkBuilder#queue} hands it out. One queue may name no sources, and takes the others. */
public final class QueueBuilder {
    private final Stated<String> name;
    private final Place place;
    private final Map<String, Stated<org.statmux.runner.units.Quantity>> numbers = new HashMap<>();
    private List<Stated<String>> sources;
    private boolean isInfinite;

    QueueBuilder(QueueSpec queue) {
        this.name = queue.name();
        this.place = queue.place();
        this.sources = queue.sources();
        this.isInfinite = queue.isInfinite();
        queue.priority().ifPresent(value -> numbers.put("priority", value));
        queue.weight().ifPresent(value -> numbers.put("weight", value));
        queue.buffer().ifPresent(value -> numbers.put("buffer", value));
    }

    /** Sets the names of its sources. */
    public QueueBuilder sources(String... names) {
        sources = Stream.of(names).map(place("sources")::states).toList();
        return this;
    }

    /** Sets its priority, of which the lowest is served first. The default is 1. */
    public QueueBuilder priority(int rank) {
        return set("priority", Quantity.of(rank));
    }

    /** Sets its share among the queues of its priority. The default is 1. */
    public QueueBuilder weight(double share) {
        return set("weight", Quantity.of(share));
    }

    /** Sets its buffer in place of the link's: work, or a time of the link's whole capacity. */
    public QueueBuilder buffer(Quantity size) {
        return set("buffer", size);
    }

    /** Makes its buffer infinite, whatever the link's is. */
    public QueueBuilder infiniteBuffer() {
        numbers.remove("buffer");
        isInfinite = true;
        return this;
    }

    private QueueBuilder set(String key, Quantity value) {
        put(key, place(key).states(value.stated));
        return this;
    }

    private Place place(String key) {
        return Statements.place(place.key() + "." + key);
    }

    /** Sets the number at a path below the queue. */
    void put(String path, Stated<org.statmux.runner.units.Quantity> value) {
        String key = value.place().choose("key", path, List.of("priority", "weight", "buffer"), word -> word);
        numbers.put(key, value);
        isInfinite &= !key.equals("buffer");
    }

    String name() {
        return name.value();
    }

    QueueSpec build() {
        return new QueueSpec(
                name,
                sources,
                Optional.ofNullable(numbers.get("priority")),
                Optional.ofNullable(numbers.get("weight")),
                Optional.ofNullable(numbers.get("buffer")),
                isInfinite,
                place);
    }
}
