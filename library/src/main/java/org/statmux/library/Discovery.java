package org.statmux.library;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.catalog.Offers;
import org.xml.sax.SAXException;

/**
 * The services that were found without a framework: the shipped ones, and plug-ins on the class path or in named places.
 *
 * @param catalog the services
 * @param warnings which jars and components are left out, and why
 * @param loader the class loader of the jars in the named places
 */
record Discovery(Catalog catalog, List<String> warnings, URLClassLoader loader) {
    private static final List<String> SHIPPED = List.of(
            "statmux.sources",
            "statmux.traces",
            "statmux.saddlepoint",
            "statmux.priority",
            "statmux.simulation",
            "statmux.models.spectral",
            "statmux.models.asymptotic",
            "statmux.models.diffusion",
            "statmux.models.bmmpp",
            "statmux.models.mrp");

    static Discovery of(List<Path> places, List<Object> objects) {
        Offers offers = new Offers();
        for (Object service : objects) {
            if (!Components.isService(service.getClass())) {
                throw new ScenarioException(service.getClass().getName() + " implements no service of org.statmux.api");
            }
            offers.add(service, service.getClass().getName(), "0.0.0", false);
        }
        List<String> warnings = new ArrayList<>();
        ClassLoader parent = classPath();
        Map<String, BundleManifest> onClassPath = bundles(parent, warnings);
        Map<BundleManifest, URL> jars = PluginJars.choose(places, onClassPath.keySet(), warnings);
        URLClassLoader loader = new URLClassLoader(jars.values().toArray(URL[]::new), parent);
        List<BundleManifest> bundles = new ArrayList<>(onClassPath.values());
        bundles.addAll(jars.keySet());
        bundles.removeIf(bundle -> bundle.components().isEmpty());
        // Of two plug-ins' services of one name, that of the higher version serves, and then the later loaded.
        bundles.sort(BundleManifest.OLDEST_FIRST);
        Collections.reverse(bundles);
        Components components = new Components(loader);
        for (BundleManifest bundle : bundles) {
            bundle.components()
                    .forEach(path ->
                            offer(bundle, path, components, loader, offers).ifPresent(warnings::add));
        }
        return new Discovery(offers.catalog(), warnings, loader);
    }

    /** Offers the services at one of a bundle's paths, and returns why not if they cannot be started. */
    private static Optional<String> offer(
            BundleManifest bundle, String path, Components components, ClassLoader loader, Offers offers) {
        boolean isShipped = SHIPPED.contains(bundle.name());
        try {
            // The user may have left a shipped bundle out of the class path.
            for (URL file :
                    isShipped ? Stream.ofNullable(loader.getResource(path)).toList() : bundle.find(path)) {
                components
                        .start(file)
                        .forEach(service -> offers.add(service, bundle.name(), bundle.version(), isShipped));
            }
            return Optional.empty();
        } catch (IOException | SAXException | ReflectiveOperationException | RuntimeException | LinkageError failure) {
            Throwable cause = failure instanceof InvocationTargetException ? failure.getCause() : failure;
            return Optional.of(path + " of " + bundle.name() + " " + bundle.version() + " is left out: " + cause);
        }
    }

    /** jshell, Spark and servers put the user's jars in the thread's class loader, which serves if it has this same library. */
    private static ClassLoader classPath() {
        ClassLoader context = Thread.currentThread().getContextClassLoader();
        try {
            return Class.forName(Discovery.class.getName(), false, context) == Discovery.class
                    ? context
                    : Discovery.class.getClassLoader();
        } catch (ClassNotFoundException foreign) {
            return Discovery.class.getClassLoader();
        }
    }

    /** Merging jars into one loses their manifests, so the library's own jar has a copy of each shipped bundle's. */
    private static Map<String, BundleManifest> bundles(ClassLoader loader, List<String> warnings) {
        try {
            List<URL> manifests = Collections.list(loader.getResources(JarFile.MANIFEST_NAME));
            SHIPPED.stream()
                    .flatMap(name -> Stream.ofNullable(
                            loader.getResource("META-INF/statmux/" + name + "-jar/" + JarFile.MANIFEST_NAME)))
                    .forEach(manifests::add);
            Map<String, BundleManifest> byName = new LinkedHashMap<>();
            for (URL url : manifests) {
                try {
                    BundleManifest bundle = BundleManifest.read(url);
                    byName.putIfAbsent(bundle.name(), bundle);
                } catch (IOException damaged) {
                    warnings.add(url + " cannot be read: " + damaged.getMessage());
                }
            }
            return byName;
        } catch (IOException failure) {
            throw new UncheckedIOException("the class path cannot be read", failure);
        }
    }
}
