package org.statmux.launcher;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Set;

/**
 * What the launcher must know of a command line before any bundle can parse it.
 *
 * @param command the first word that is no option, or else the first option; empty if there is neither
 * @param pluginFolders the folders named by {@code --plugins}
 */
record Invocation(String command, List<Path> pluginFolders) {
    private static final String PLUGINS = "--plugins";
    private static final Set<String> SHIPPED =
            Set.of("run", "size", "list", "inspect", "fit", "generate", "serve", "new-plugin", "--version", "-V");

    static Invocation of(String... args) {
        String command = "";
        List<Path> folders = new ArrayList<>();
        Iterator<String> words = Arrays.asList(args).iterator();
        while (words.hasNext()) {
            String word = words.next();
            if (word.equals("--")) {
                break;
            } else if (word.equals(PLUGINS)) {
                folders.add(folder(words.hasNext() ? words.next() : ""));
            } else if (word.startsWith(PLUGINS + "=")) {
                folders.add(folder(word.substring(PLUGINS.length() + 1)));
            } else if (command.isEmpty() || (command.startsWith("-") && !word.startsWith("-"))) {
                command = word;
            }
        }
        return new Invocation(command, List.copyOf(folders));
    }

    /** Returns whether a command's bundles must be installed. The help, and the hint for a misspelling, need them all. */
    boolean needs(String otherCommand) {
        return command.equals(otherCommand) || !SHIPPED.contains(command);
    }

    private static Path folder(String name) {
        if (name.isEmpty()) {
            throw LaunchException.badInput(PLUGINS + " needs the folder that holds the plug-in jars.");
        }
        File folder = new File(name);
        if (!folder.isDirectory()) {
            String cause = folder.exists() ? "this is a file" : "there is no such folder";
            throw LaunchException.badInput(
                    PLUGINS + " " + name + ": " + cause + ". Name the folder that holds the plug-in jars.");
        }
        return folder.toPath().toAbsolutePath().normalize();
    }
}
