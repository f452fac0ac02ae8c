package dev.weft.internal.cli.sweep;

import dev.weft.internal.cli.launch.Installation;
import dev.weft.internal.cli.launch.LaunchSpec;
import dev.weft.internal.cli.launch.ModelTarget;
import dev.weft.internal.options.Options;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.CRC32;
import java.util.zip.ZipException;

/**
 * Tells whether two sweeps ran the same model. Only content counts, so a jar may be built again or copied to another host. Of a
 * folder only the class files count, as it may be the one that holds the results.
 */
final class ModelFingerprint {
    /** The checksum of each file, by its name on the class path. */
    private final Map<String, Long> files = new TreeMap<>();

    private final Set<Path> visited = new HashSet<>();

    private ModelFingerprint() {}

    /** Returns the text for {@code StudyIdentity.model}. */
    static String of(LaunchSpec launchSpec) throws IOException {
        ModelTarget target = launchSpec.launcher().target();
        Installation installation = launchSpec.launcher().installation();
        ModelFingerprint code = new ModelFingerprint();
        for (Path entry : target.classPath().entries()) {
            if (!entry.equals(installation.agentJar()) && !entry.equals(installation.toolkitJar())) {
                code.add(entry);
            }
        }
        Options options = launchSpec.options();
        List<String> fixed = new ArrayList<>(target.arguments());
        fixed.add(options.ties() + " " + options.approximate() + " " + options.until());
        launchSpec.launcher().jvmFlags().stream()
                .filter(flag ->
                        flag.startsWith("-D") && !flag.toLowerCase(Locale.ROOT).startsWith("-dweft."))
                .sorted()
                .forEach(fixed::add);
        return String.format(
                "%s/%08x/%08x",
                target.mainClass(), checksum(code.files.toString()), checksum(String.join("\0", fixed)));
    }

    private void add(Path entry) throws IOException {
        if (!Files.exists(entry) || !visited.add(entry.toRealPath())) {
            return;
        } else if (Files.isDirectory(entry)) {
            addFolder(entry);
            return;
        }
        try (JarFile jar = new JarFile(entry.toFile(), false)) {
            jar.stream()
                    .filter(file -> !file.isDirectory() && !file.getName().matches("META-INF/(maven/.*|[^/]*)"))
                    .forEach(file -> files.putIfAbsent(file.getName(), file.getCrc()));
            Manifest manifest = jar.getManifest();
            String more = manifest == null ? null : manifest.getMainAttributes().getValue(Attributes.Name.CLASS_PATH);
            for (String address : more == null ? new String[0] : more.split(" ", -1)) {
                addRelative(entry, address);
            }
        } catch (ZipException noJar) {
            // The JVM passes over it too.
        }
    }

    private void addRelative(Path jar, String address) throws IOException {
        try {
            URI resolved = jar.toUri().resolve(address);
            if (!address.isEmpty() && "file".equals(resolved.getScheme())) {
                add(Path.of(resolved));
            }
        } catch (IllegalArgumentException noAddress) {
            // The JVM passes over it too.
        }
    }

    private void addFolder(Path folder) throws IOException {
        Files.walkFileTree(folder, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) throws IOException {
                if (attributes.isRegularFile() && file.toString().endsWith(".class")) {
                    String name = folder.relativize(file).toString().replace(File.separatorChar, '/');
                    files.putIfAbsent(name, checksum(Files.readAllBytes(file)));
                }
                return FileVisitResult.CONTINUE;
            }

            /** The model cannot load what cannot be read. */
            @Override
            public FileVisitResult visitFileFailed(Path file, IOException failure) {
                return FileVisitResult.CONTINUE;
            }
        });
    }

    private static long checksum(String text) {
        return checksum(text.getBytes(StandardCharsets.UTF_8));
    }

    private static long checksum(byte[] bytes) {
        CRC32 checksum = new CRC32();
        checksum.update(bytes);
        return checksum.getValue();
    }
}
