package org.statmux.library;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.statmux.runner.spec.Law;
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
