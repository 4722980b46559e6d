package org.statmux.formats.output.summary;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.statmux.runner.result.Finding;
import org.statmux.runner.result.Labels;
import org.statmux.runner.result.Result;

/** Why methods gave no answer: each cause once, however many methods and points of a sweep it stopped. */
public final class Refusals {
    private static final int MOST_CAUSES = 30;
    private static final int MOST_NAMED = 3;

    /** A cause as it first came, with whom and how many points it has stopped since. */
    private static final class Cause {
        private final Finding.Unanswered first;
        private final String firstPlace;
        private final Set<String> methods = new LinkedHashSet<>();
        private String lastPlace;
        private long otherPoints;

        Cause(Finding.Unanswered first, String place) {
            this.first = first;
            this.firstPlace = place;
            this.lastPlace = place;
        }
    }

    private final Set<String> allMethods = new HashSet<>();
    private final Map<String, Cause> causes = new LinkedHashMap<>();
    private long unshown;

    /** Takes any result. Results must come by point. */
    public void add(Result result) {
        allMethods.add(result.method().label());
        if (!(result.finding() instanceof Finding.Unanswered unanswered)) {
            return;
        }
        String place = Labels.place(result);
        String key =
                unanswered.status() + (place.isEmpty() ? unanswered.reason() : Labels.wording(unanswered.reason()));
        if (causes.size() == MOST_CAUSES && !causes.containsKey(key)) {
            unshown++;
            return;
        }
        Cause cause = causes.computeIfAbsent(key, unused -> new Cause(unanswered, place));
        cause.methods.add(result.method().label());
        cause.otherPoints += place.equals(cause.lastPlace) ? 0 : 1;
        cause.lastPlace = place;
    }

    /** Returns lines such as "every method declined: the load is 1.2". */
    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        for (Cause cause : causes.values()) {
            String others = cause.otherPoints == 0
                    ? ""
                    : " and " + cause.otherPoints + (cause.otherPoints == 1 ? " other point" : " other points");
            lines.add(who(List.copyOf(cause.methods))
                    + (cause.firstPlace.isEmpty() ? "" : " at " + cause.firstPlace + others) + " "
                    + cause.first.status() + ": " + cause.first.reason());
        }
        if (unshown > 0) {
            lines.add("and " + unshown + " more like these, which --format json shows");
        }
        return lines;
    }

    private String who(List<String> methods) {
        if (methods.size() > 1 && methods.size() == allMethods.size()) {
            return "every method";
        }
        return methods.size() <= MOST_NAMED
                ? String.join(", ", methods)
                : methods.get(0) + " and " + (methods.size() - 1) + " other methods";
    }
}
