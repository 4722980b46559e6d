package org.statmux.plugins.internal;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.statmux.plugins.Inventory;

/**
 * What the user is told of a roster, to be compared before and after a change.
 *
 * @param serving the members that serve, by name
 * @param rejected the rejected jars
 */
record News(Map<String, Member> serving, List<Inventory.Rejected> rejected) {
    static News of(Roster roster) {
        Map<String, Member> serving = new TreeMap<>();
        roster.members().stream()
                .filter(Member::isActive)
                .forEach(member -> serving.putIfAbsent(member.name(), member));
        return new News(serving, roster.rejected());
    }

    /** Returns a line for each new rejection, and if asked for each swap. Control characters are taken out. */
    List<String> since(News before, boolean tellsSwaps) {
        Stream<String> rejections = rejected.stream()
                .filter(jar -> !before.rejected.contains(jar))
                .map(jar -> "rejected the plug-in " + jar.file() + ". " + jar.reason() + " " + jar.remedy());
        Stream<String> arrivals = serving.values().stream()
                .filter(member -> !before.serving.containsValue(member))
                .map(member -> member.label() + " now serves");
        Stream<String> departures = before.serving.values().stream()
                .filter(member -> !serving.containsKey(member.name()))
                .map(member -> member.label() + " no longer serves");
        Stream<String> swaps = tellsSwaps ? Stream.concat(arrivals, departures) : Stream.empty();
        return Stream.concat(rejections, swaps)
                .map(line -> line.replaceAll("\\p{Cc}", " "))
                .toList();
    }
}
