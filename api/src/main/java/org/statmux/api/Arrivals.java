package org.statmux.api;

import java.util.List;
import java.util.stream.Stream;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Quality;
import org.statmux.api.traffic.Emission;

/**
 * An arrival model with what its process has to say about it. Start from {@link #of}.
 *
 * @param model the model, for the solver
 * @param quality how faithful the model is to the sources, given the emission
 * @param emission how the model takes sources with a rate to give out their work
 * @param followsStatedEmission whether a class that states its own emission gets it; if not, such a class makes the
 *     result an approximation
 * @param details what the process derived, such as matched parameters
 * @param notes sentences for the user: where the model errs, and to which side
 * @param <M> the type of the model
 */
public record Arrivals<M>(
        M model,
        Quality quality,
        Emission emission,
        boolean followsStatedEmission,
        Detail.Group details,
        List<String> notes) {
    public Arrivals {
        notes = List.copyOf(notes);
    }

    /** Returns a model that assumes this emission of every class, with no details or notes. */
    public static <M> Arrivals<M> of(M model, Quality quality, Emission emission) {
        return new Arrivals<>(model, quality, emission, false, Detail.group(), List.of());
    }

    /** Returns these arrivals as ones in which a class that states its own emission gets it. */
    public Arrivals<M> followingStatedEmission() {
        return new Arrivals<>(model, quality, emission, true, details, notes);
    }

    public Arrivals<M> withDetail(String key, Detail detail) {
        return new Arrivals<>(model, quality, emission, followsStatedEmission, details.with(key, detail), notes);
    }

    public Arrivals<M> withNote(String note) {
        List<String> all = Stream.concat(notes.stream(), Stream.of(note)).toList();
        return new Arrivals<>(model, quality, emission, followsStatedEmission, details, all);
    }
}
