package org.statmux.library;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.statmux.runner.spec.Law;
import org.statmux.runner.spec.Place;
import org.statmux.runner.spec.Settings;
import org.statmux.runner.spec.Stated;
import org.statmux.runner.words.Names;

/** Changes a number inside a parameter, at a path such as {@code on-period.mean} or {@code rates.2}. */
final class KeyPaths {
    private KeyPaths() {}

    static String first(String path) {
        return path.split("\\.", 2)[0];
    }

    static String rest(String path) {
        return path.substring(Math.min(path.length(), first(path).length() + 1));
    }

    /** Hands on the entry whose name a path starts with, and the rest of the path; {@code what} says what the entries are. */
    static <T> void within(
            String what,
            String path,
            List<T> entries,
            Function<T, String> name,
            Place place,
            BiConsumer<T, String> change) {
        // A name may itself hold points, so the longest that fits is taken.
        T entry = entries.stream()
                .filter(candidate -> path.startsWith(Names.key(name.apply(candidate)) + "."))
                .max(Comparator.comparing(candidate -> name.apply(candidate).length()))
                .orElseGet(() -> place.choose(what, first(path), entries, name));
        change.accept(entry, rest(path.substring(Names.key(name.apply(entry)).length())));
    }

    /** Returns the entry of a name, and adds it if there is none. */
    static <T> T findOrAdd(List<T> entries, String wanted, Function<T, String> name, Supplier<T> blank) {
        String key = Names.key(wanted);
        return entries.stream()
                .filter(entry -> Names.key(name.apply(entry)).equals(key))
                .findFirst()
                .orElseGet(() -> {
                    T added = blank.get();
                    entries.add(added);
                    return added;
                });
    }

    static Law with(Law law, String path, Stated<?> value) {
        return new Law(law.family(), with(law.parameters(), path, value));
    }

    static Settings with(Settings settings, String path, Stated<?> value) {
        String key = first(path);
        return Statements.with(settings, key, with(settings.find(key).orElse(value), rest(path), value));
    }

    private static Stated<?> with(Stated<?> old, String path, Stated<?> value) {
        if (path.isEmpty()) {
            return value;
        }
        if (old.value() instanceof Law law) {
            return old.place().states(with(law, path, value));
        }
        if (!(old.value() instanceof List<?>)) {
            throw value.error("there is no distribution or list with " + Names.quote(path) + " inside it");
        }
        List<Stated<?>> items = new ArrayList<>(old.items(Integer.MAX_VALUE));
        List<Integer> indices = IntStream.range(0, items.size()).boxed().toList();
        int index = value.place().choose("entry", first(path), indices, i -> Integer.toString(i + 1));
        items.set(index, with(items.get(index), rest(path), value));
        return old.place().states(items);
    }
}
