package org.statmux.launcher;

import aQute.bnd.differ.DiffPluginImpl;
import aQute.bnd.service.diff.Delta;
import aQute.bnd.service.diff.Diff;
import aQute.bnd.service.diff.Tree;
import aQute.bnd.service.diff.Type;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.framework.Version;

/**
 * An API as bnd's baseline sees it, in text. Each line has an element's type, what adding it and what removing it
 * would be, and its name; its parts follow, indented.
 */
record ApiOutline(String text) {
    static ApiOutline of(Path jar) throws Exception {
        StringBuilder text = new StringBuilder();
        write(new DiffPluginImpl().tree(jar.toFile()).get("<api>"), "", text);
        return new ApiOutline(text.toString());
    }

    static ApiOutline released() throws IOException {
        return new ApiOutline(Files.readString(Embedded.ROOT.resolve("api/released.txt")));
    }

    /** Returns a sentence for each package whose version is too low for its changes since a release. */
    List<String> faultsSince(ApiOutline release) throws Exception {
        List<String> faults = new ArrayList<>();
        for (Diff change : tree().diff(release.tree()).getChildren()) {
            if (change.getDelta() == Delta.REMOVED) {
                faults.add(change.getName() + " was removed");
            } else if (change.getDelta() != Delta.ADDED) {
                Version least = least(version(change.getOlder()), change.getDelta());
                if (version(change.getNewer()).compareTo(least) < 0) {
                    faults.add(change.getName() + " needs the version " + least + ":" + describe(change));
                }
            }
        }
        return faults;
    }

    private static Version least(Version old, Delta change) {
        return switch (change) {
            case MAJOR -> new Version(old.getMajor() + 1, 0, 0);
            case MINOR -> new Version(old.getMajor(), old.getMinor() + 1, 0);
            case MICRO -> new Version(old.getMajor(), old.getMinor(), old.getMicro() + 1);
            default -> old;
        };
    }

    static Version version(Tree apiPackage) {
        return Stream.of(apiPackage.getChildren())
                .filter(part -> part.getType() == Type.VERSION)
                .map(part -> Version.parseVersion(part.getName()))
                .findFirst()
                .orElseThrow();
    }

    private static String describe(Diff change) {
        return change.getChildren().stream()
                .filter(part ->
                        part.getType() != Type.VERSION && part.getDelta().compareTo(Delta.UNCHANGED) > 0)
                .map(part -> part.getDelta() == Delta.ADDED || part.getDelta() == Delta.REMOVED
                        ? " " + part.getDelta() + " " + part.getName()
                        : " in " + part.getName() + describe(part))
                .collect(Collectors.joining(";"));
    }

    private static void write(Tree element, String indent, StringBuilder text) throws ClassNotFoundException {
        String name = element.getName().replaceAll("\\R", " ");
        text.append(
                "%s%s %s %s %s\n".formatted(indent, element.getType(), element.ifAdded(), element.ifRemoved(), name));
        for (Tree part : element.getChildren()) {
            if (part.getType() != Type.CLASS_VERSION && !isFromTheJdk(part, element)) {
                write(part, indent + " ", text);
            }
        }
    }

    /** What a type inherits from the JDK changes with the JDK that runs the test. */
    private static boolean isFromTheJdk(Tree part, Tree owner) throws ClassNotFoundException {
        if (part.getType() != Type.METHOD || part.getName().startsWith("<init>")) {
            return false;
        }
        Class<?> type = Class.forName(owner.getName());
        return Stream.concat(Stream.of(type.getMethods()), Stream.of(type.getDeclaredMethods()))
                .filter(method -> method.getDeclaringClass().getName().startsWith("org.statmux."))
                .map(Method::getName)
                .filter(name -> !Set.of("equals", "hashCode", "toString").contains(name))
                .noneMatch(name -> part.getName().startsWith(name + "("));
    }

    Tree tree() throws Exception {
        return new DiffPluginImpl()
                .deserialize(read(new ArrayDeque<>(text.lines().toList()), ""));
    }

    private static Tree.Data read(Deque<String> lines, String indent) {
        String[] words = lines.remove().substring(indent.length()).split(" ", 4);
        Tree.Data element = new Tree.Data();
        element.type = Type.valueOf(words[0]);
        element.add = Delta.valueOf(words[1]);
        element.rem = Delta.valueOf(words[2]);
        element.name = words[3];
        List<Tree.Data> parts = new ArrayList<>();
        while (!lines.isEmpty() && lines.element().startsWith(indent + " ")) {
            parts.add(read(lines, indent + " "));
        }
        element.children = parts.toArray(Tree.Data[]::new);
        return element;
    }
}
