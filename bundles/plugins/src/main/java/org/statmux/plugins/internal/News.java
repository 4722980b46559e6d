package org.statmux.plugins.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.statmux.plugins.Inventory;

/**
 * What the user is told of a roster, to be compared before and after a change.
 *
 * @param serving the members that serve, by name
 * @param warnings a line for each jar that is rejected, or outranked by the distribution's own bundle
 */
record News(Map<String, Member> serving, List<String> warnings) {
    static News of(Roster roster) {
        Map<String, Member> serving = new TreeMap<>();
        roster.members().stream()
                .filter(Member::isActive)
                .forEach(member -> serving.putIfAbsent(member.name(), member));
        List<String> warnings = new ArrayList<>();
        for (Inventory.Rejected jar : roster.rejected()) {
            warnings.add("rejected the plug-in " + jar.file() + ". " + jar.reason() + " " + jar.remedy());
        }
        for (Member member : roster.members()) {
            Member rival = serving.getOrDefault(member.name(), member);
            if (member.origin().isPresent() && rival.origin().isEmpty() && !roster.isStopped(member)) {
                warnings.add("the plug-in " + member.origin().orElseThrow().file() + " is not used: it is "
                        + member.label() + ", and statmux's own " + rival.label() + " is newer");
            }
        }
        return new News(serving, warnings);
    }

    /** Returns each new warning, and if asked a line for each swap. Control characters are taken out. */
    List<String> since(News before, boolean tellsSwaps) {
        Stream<String> arrivals = serving.values().stream()
                .filter(member -> !before.serving.containsValue(member))
                .map(member -> member.label() + " now serves");
        Stream<String> departures = before.serving.values().stream()
                .filter(member -> !serving.containsKey(member.name()))
                .map(member -> member.label() + " no longer serves");
        Stream<String> swaps = tellsSwaps ? Stream.concat(arrivals, departures) : Stream.empty();
        return Stream.concat(warnings.stream().filter(line -> !before.warnings.contains(line)), swaps)
                .map(line -> line.replaceAll("\\p{Cc}", " "))
                .toList();
    }
}
