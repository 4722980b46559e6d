package org.statmux.launcher;

import aQute.bnd.classfile.ClassFile;
import aQute.bnd.classfile.MethodInfo;
import aQute.bnd.classfile.builder.ClassFileBuilder;
import aQute.bnd.osgi.EmbeddedResource;
import aQute.bnd.osgi.Jar;
import aQute.bnd.service.diff.Tree;
import aQute.bnd.service.diff.Type;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.lang.invoke.MethodType;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.framework.Constants;

/**
 * Makes a jar with the API of a release, to compile against. As the API only grows, that is today's jar without all
 * that the release's outline lacks. It cannot be run.
 */
final class ReleasedApi {
    private ReleasedApi() {}

    static void write(ApiOutline release, Path today, Path target) throws Exception {
        try (Jar full = new Jar(today.toFile());
                Jar cut = new Jar("released")) {
            List<String> exports = new ArrayList<>();
            for (Tree apiPackage : release.tree().getChildren()) {
                exports.add(apiPackage.getName() + ";version=" + ApiOutline.version(apiPackage));
                for (Tree type : apiPackage.getChildren()) {
                    if (type.getType() != Type.VERSION && type.getType() != Type.ANNOTATED) {
                        String entry = type.getName().replace('.', '/') + ".class";
                        try (DataInputStream in =
                                new DataInputStream(full.getResource(entry).openInputStream())) {
                            cut.putResource(entry, new EmbeddedResource(cut(ClassFile.parseClassFile(in), type), 0));
                        }
                    }
                }
            }
            Manifest manifest = new Manifest();
            manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
            manifest.getMainAttributes().putValue(Constants.BUNDLE_MANIFESTVERSION, "2");
            manifest.getMainAttributes().putValue(Constants.EXPORT_PACKAGE, String.join(",", exports));
            cut.setManifest(manifest);
            cut.write(target.toFile());
        }
    }

    private static byte[] cut(ClassFile today, Tree released) throws Exception {
        List<String> members =
                Stream.of(released.getChildren()).map(Tree::getName).toList();
        ClassFileBuilder type = new ClassFileBuilder(today);
        type.interfaces().removeIf(name -> !members.contains(name.replace('/', '.')));
        type.fields().removeIf(field -> !members.contains(field.name));
        type.methods().removeIf(method -> !members.contains(signature(method)));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        type.build().write(bytes);
        return bytes.toByteArray();
    }

    private static String signature(MethodInfo method) {
        return MethodType.fromMethodDescriptorString(method.descriptor, null).parameterList().stream()
                .map(Class::getTypeName)
                .collect(Collectors.joining(",", method.name + "(", ")"));
    }
}
