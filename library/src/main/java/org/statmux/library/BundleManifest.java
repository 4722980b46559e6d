package org.statmux.library;

import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor;
import java.net.JarURLConnection;
import java.net.URI;
import java.net.URL;
import java.net.URLConnection;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Stream;

/**
 * What a jar's manifest says of it.
 *
 * @param url where the manifest is
 * @param name the bundle's symbolic name; for a plain jar, where it is
 * @param version the bundle's version
 * @param components the paths of its Declarative Services XML, which may have wildcards
 */
record BundleManifest(URL url, String name, String version, List<String> components) {
    /** By version, with a snapshot before its release. */
    static final Comparator<BundleManifest> OLDEST_FIRST = Comparator.comparing(
            bundle -> ModuleDescriptor.Version.parse(bundle.version.replace(".SNAPSHOT", "-SNAPSHOT")));

    static BundleManifest read(URL url) throws IOException {
        try (InputStream bytes = open(url)) {
            Attributes headers = new Manifest(bytes).getMainAttributes();
            String version = header(headers, "Bundle-Version", "");
            return new BundleManifest(
                    url,
                    header(headers, "Bundle-SymbolicName", url.toString())
                            .split(";", 2)[0]
                            .strip(),
                    version.matches("\\d+(\\.\\w[\\w-]*(?<!-))*") ? version : "0.0.0",
                    Stream.of(header(headers, "Service-Component", "").split(","))
                            .map(String::strip)
                            .filter(path -> !path.isEmpty())
                            .toList());
        }
    }

    /** Opens a resource past the JDK's cache, which would keep a jar open and show its old content after a rebuild. */
    static InputStream open(URL url) throws IOException {
        URLConnection connection = url.openConnection();
        connection.setUseCaches(false);
        return connection.getInputStream();
    }

    /** Returns the files that one of the components' paths stands for. */
    List<URL> find(String path) throws IOException {
        String root = url.toString().substring(0, url.toString().lastIndexOf("META-INF/MANIFEST.MF"));
        List<String> names = List.of(path);
        if (path.contains("*") && url.openConnection() instanceof JarURLConnection connection) {
            connection.setUseCaches(false);
            PathMatcher wanted = FileSystems.getDefault().getPathMatcher("glob:" + path);
            try (JarFile jar = connection.getJarFile()) {
                names = jar.stream()
                        .map(JarEntry::getName)
                        .filter(entry -> wanted.matches(Path.of(entry)))
                        .toList();
            }
        }
        List<URL> files = new ArrayList<>();
        for (String entry : names) {
            files.add(URI.create(root + entry).toURL());
        }
        return files;
    }

    private static String header(Attributes headers, String name, String fallback) {
        return Objects.requireNonNullElse(headers.getValue(name), fallback).strip();
    }
}
