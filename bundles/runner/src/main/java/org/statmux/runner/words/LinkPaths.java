package org.statmux.runner.words;

/** The paths of links' keys, as {@code --set} and {@code --sweep} take them: link.capacity, or links.core.capacity. */
public final class LinkPaths {
    private LinkPaths() {}

    /** Returns the path of a link with this name, which may be empty. */
    public static String of(String name) {
        return name.isEmpty() ? "link" : "links." + Names.key(name);
    }

    /** Returns whether a path is that of this key of a link or of one of its queues. */
    public static boolean isKey(String path, String key) {
        return (path.startsWith("link.") || path.startsWith("links.")) && path.endsWith("." + key);
    }

    /** Returns the path of what a path sets, which for a load is the capacity. */
    public static String effect(String path) {
        return isKey(path, "load") ? path.substring(0, path.lastIndexOf('.')) + ".capacity" : path;
    }
}
