package org.statmux.benchmarks.trust;

import java.util.Optional;
import java.util.OptionalDouble;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Value;
import org.statmux.api.traffic.Emission;
import org.statmux.runner.result.Finding;
import org.statmux.runner.result.Result;

/** What the checks ask of a result. */
final class Results {
    private Results() {}

    static Answer answer(Result result) {
        return result.answered().orElseThrow().answer();
    }

    static boolean isExact(Result result) {
        return result.answered().isPresent() && answer(result).quality() == Quality.EXACT;
    }

    static boolean isConfirmed(Result result) {
        return result.answered()
                .filter(answered -> answered.trust().isConfirmed())
                .isPresent();
    }

    /** Returns the value that a search found, if it found one. */
    static OptionalDouble size(Optional<Result> search) {
        return search.filter(result -> result.noValue().isEmpty()).stream()
                .flatMap(result -> result.values().stream())
                .mapToDouble(Value::value)
                .findFirst();
    }

    static Optional<Emission> emission(Result result) {
        return result.answered().flatMap(Finding.Answered::emission);
    }

    static boolean hasNote(Result result, String start) {
        return answer(result).notes().stream().anyMatch(note -> note.startsWith(start));
    }

    /** With several servers, {@code mrp} describes another system than the other slotted methods do. */
    static boolean hasOneServer(Result result) {
        return !(answer(result).details().entries().get("servers") instanceof Detail.Quantity servers)
                || servers.value() == 1;
    }
}
