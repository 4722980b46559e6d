package org.statmux.library;

import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.statmux.api.input.FileErrors;

/** The jars in the places that a caller names. */
final class PluginJars {
    private PluginJars() {}

    /**
     * Returns the jars to load with their manifests: of each symbolic name the highest version, unless the class path
     * has that name, whose classes would be loaded in its place.
     */
    static Map<BundleManifest, URL> choose(List<Path> places, Set<String> onClassPath, List<String> warnings) {
        Map<String, Map.Entry<BundleManifest, URL>> byName = new LinkedHashMap<>();
        for (Path place : places) {
            for (Path jar : jars(place)) {
                try {
                    URL url = jar.toUri().toURL();
                    BundleManifest bundle = BundleManifest.read(URI.create("jar:" + url + "!/" + JarFile.MANIFEST_NAME)
                            .toURL());
                    if (onClassPath.contains(bundle.name())) {
                        warnings.add(jar + " is left out, as " + bundle.name() + " is on the class path already");
                    } else if (jar.equals(place) && bundle.components().isEmpty()) {
                        throw new ScenarioException(jar + " is no plug-in: its manifest has no Service-Component");
                    } else {
                        byName.merge(
                                bundle.name(),
                                Map.entry(bundle, url),
                                (old, next) ->
                                        BundleManifest.OLDEST_FIRST.compare(old.getKey(), bundle) > 0 ? old : next);
                    }
                } catch (IOException failure) {
                    String problem = jar + " is no whole jar with a manifest: " + failure.getMessage();
                    if (jar.equals(place)) {
                        throw new ScenarioException(problem);
                    }
                    warnings.add(problem);
                }
            }
        }
        Map<BundleManifest, URL> chosen = new LinkedHashMap<>();
        byName.values().forEach(jar -> chosen.put(jar.getKey(), jar.getValue()));
        return chosen;
    }

    private static List<Path> jars(Path place) {
        if (Files.isRegularFile(place)) {
            return List.of(place);
        }
        try (Stream<Path> files = Files.list(place)) {
            // Copying tools and macOS keep their own files under hidden names.
            return files.filter(file -> file.getFileName().toString().matches("(?i)[^.].*\\.jar"))
                    .sorted()
                    .toList();
        } catch (IOException failure) {
            throw new ScenarioException("the plug-ins in " + place + " cannot be read: " + FileErrors.explain(failure));
        }
    }
}
