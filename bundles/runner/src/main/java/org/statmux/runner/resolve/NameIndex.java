package org.statmux.runner.resolve;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.statmux.runner.spec.Stated;
import org.statmux.runner.words.Names;

/** The places of named things in their list, however a name is spelt. */
final class NameIndex {
    private final String what;
    private final List<String> names;
    private final Map<String, Integer> places = new HashMap<>();

    /** Refuses a name that comes twice; {@code what} says what they name. */
    NameIndex(String what, List<Stated<String>> all) {
        this.what = what;
        this.names = all.stream().map(Stated::value).toList();
        for (Stated<String> name : all) {
            if (Names.key(name.value()).isEmpty()) {
                throw name.error("has no value");
            }
            if (places.putIfAbsent(Names.key(name.value()), places.size()) != null) {
                throw name.error(
                        "another " + what + " is called " + Names.quote(name.value()) + "; give each its own name");
            }
        }
    }

    int of(Stated<String> name) {
        Integer place = places.get(Names.key(name.value()));
        if (place == null) {
            throw name.error(Names.unknown(what, name.value(), names));
        }
        return place;
    }
}
