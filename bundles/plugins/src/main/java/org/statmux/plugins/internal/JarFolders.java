package org.statmux.plugins.internal;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Tells which jars in some folders have changed. It polls, since file events are slow on some systems and absent on
 * network drives.
 */
final class JarFolders {
    private final List<Path> folders;
    private final Map<Path, Object> taken = new HashMap<>();
    private Map<Path, Object> lastSeen = Map.of();

    JarFolders(List<Path> folders) {
        this.folders = folders;
    }

    /** Returns every jar that is there now. */
    Set<Path> takeAll() {
        lastSeen = look();
        taken.putAll(lastSeen);
        return lastSeen.keySet();
    }

    /** Returns the jars that were added, changed or removed, and have then stayed as they were since the last call. */
    Set<Path> takeSettledChanges() {
        Map<Path, Object> seen = look();
        Set<Path> changed = new TreeSet<>(taken.keySet());
        changed.addAll(seen.keySet());
        changed.removeIf(jar ->
                Objects.equals(seen.get(jar), taken.get(jar)) || !Objects.equals(seen.get(jar), lastSeen.get(jar)));
        changed.forEach(jar -> taken.compute(jar, (same, old) -> seen.get(jar)));
        lastSeen = seen;
        return changed;
    }

    private Map<Path, Object> look() {
        Map<Path, Object> jars = new TreeMap<>();
        for (Path folder : folders) {
            for (File file : Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
                String name = file.getName().toLowerCase(Locale.ROOT);
                // Copying tools and macOS keep their own files under hidden names.
                if (name.endsWith(".jar") && !name.startsWith(".") && file.isFile()) {
                    jars.put(file.toPath(), signature(file.toPath()));
                }
            }
        }
        return jars;
    }

    private static Object signature(Path jar) {
        try {
            if (jar.getFileSystem().supportedFileAttributeViews().contains("unix")) {
                return Files.readAttributes(jar, "unix:size,lastModifiedTime,ctime,ino");
            }
            BasicFileAttributes attributes = Files.readAttributes(jar, BasicFileAttributes.class);
            return List.of(attributes.size(), attributes.lastModifiedTime());
        } catch (IOException e) {
            return "unreadable";
        }
    }
}
