package org.statmux.formats.output.summary;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.statmux.runner.result.Finding;
import org.statmux.runner.result.Labels;
import org.statmux.runner.result.Result;

/** A job's warnings, each once, though every method gives them and a sweep repeats them with other figures. */
public final class Warnings {
    /** A warning as it first came, with the number of points that had it and the last of them. */
    private record Seen(String warning, String firstPlace, String lastPlace, int points) {
        Seen again(Seen next) {
            return new Seen(warning, firstPlace, next.lastPlace, points + (lastPlace.equals(next.lastPlace) ? 0 : 1));
        }

        String sentence() {
            String others = points == 1
                    ? ""
                    : "; likewise at " + (points - 1) + (points == 2 ? " other point" : " other points");
            return "Warning: " + warning + (firstPlace.isEmpty() ? "" : " (At " + firstPlace + others + ".)");
        }
    }

    private final Map<String, Seen> byWording = new LinkedHashMap<>();

    /** Takes the warnings of a result. Results must come by point. */
    public void add(Result result) {
        for (String warning : result.answered().map(Finding.Answered::warnings).orElse(List.of())) {
            String place = Labels.place(result);
            byWording.merge(Labels.wording(warning), new Seen(warning, place, place, 1), Seen::again);
        }
    }

    public List<String> sentences() {
        return byWording.values().stream().map(Seen::sentence).toList();
    }
}
