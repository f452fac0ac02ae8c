package dev.weft.internal.cluster.transport;

import dev.weft.internal.options.Options;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Comparator;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;

/** Finds what must be the same on all nodes for them to mean the same by a class's name. */
public final class CompatibilityFingerprint {
    private static final int SHOWN_BYTES = 12;

    private CompatibilityFingerprint() {}

    /** Returns the terms by name. The class path begins with the cluster's jar and the agent's. */
    public static Map<String, String> of(List<Path> classPath, int nodes, Options options) throws IOException {
        Map<String, String> terms = new LinkedHashMap<>();
        terms.put("number of nodes", Integer.toString(nodes));
        terms.put("Weft version", digest(classPath.subList(0, 2)));
        // The twins are copies of the JDK's code, and its values cross field by field.
        terms.put("Java version", Runtime.version().version() + " " + ByteOrder.nativeOrder());
        // Math and the JDK's text follow these, and no call changes them.
        terms.put("processor architecture", System.getProperty("os.arch", ""));
        terms.put("default charset", Charset.defaultCharset().name());
        terms.put(
                "line separator",
                HexFormat.of().formatHex(System.lineSeparator().getBytes(StandardCharsets.UTF_8)));
        terms.put("model code", digest(classPath.subList(2, classPath.size())));
        terms.put(
                "tracked classes",
                Integer.toHexString(
                        List.of(options.include(), options.exclude()).hashCode()));
        return terms;
    }

    /** Covers the names and bytes of the class files, so that neither paths nor dates count. */
    static String digest(List<Path> entries) throws IOException {
        MessageDigest digest = sha256();
        Set<Path> seen = new HashSet<>();
        for (Path entry : entries) {
            add(entry, digest, seen);
        }
        return HexFormat.of().formatHex(digest.digest(), 0, SHOWN_BYTES);
    }

    private static void add(Path entry, MessageDigest digest, Set<Path> seen) throws IOException {
        if (Files.isDirectory(entry)) {
            addFolder(entry, digest);
        } else if (Files.isRegularFile(entry) && seen.add(entry.toRealPath())) {
            try (JarFile jar = new JarFile(entry.toFile(), false)) {
                // The checksums that the jar keeps are enough to catch a mistake, and cost no unpacking.
                jar.stream()
                        .filter(file -> file.getName().endsWith(".class"))
                        .sorted(Comparator.comparing(ZipEntry::getName))
                        .forEach(file -> add(file.getName(), file.getCrc(), digest));
                Manifest manifest = jar.getManifest();
                String more =
                        manifest == null ? null : manifest.getMainAttributes().getValue("Class-Path");
                for (String named : more == null ? new String[0] : more.strip().split(" +", -1)) {
                    addNamed(entry, named, digest, seen);
                }
            } catch (ZipException noJar) {
                // The JVM passes over it too.
            }
        }
    }

    private static void addNamed(Path jar, String url, MessageDigest digest, Set<Path> seen) throws IOException {
        try {
            add(Path.of(jar.toUri().resolve(url)), digest, seen);
        } catch (IllegalArgumentException | FileSystemNotFoundException noFile) {
            // The JVM passes over it too.
        }
    }

    private static void addFolder(Path folder, MessageDigest digest) throws IOException {
        Map<String, Path> classes = new TreeMap<>();
        Files.walkFileTree(
                folder, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<Path>() {
                    @Override
                    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                        if (attributes.isRegularFile() && file.toString().endsWith(".class")) {
                            classes.put(folder.relativize(file).toString().replace('\\', '/'), file);
                        }
                        return FileVisitResult.CONTINUE;
                    }

                    @Override
                    public FileVisitResult visitFileFailed(Path file, IOException unreadable) {
                        return FileVisitResult.CONTINUE;
                    }
                });
        for (Map.Entry<String, Path> file : classes.entrySet()) {
            CRC32 crc = new CRC32();
            crc.update(Files.readAllBytes(file.getValue()));
            add(file.getKey(), crc.getValue(), digest);
        }
    }

    private static void add(String name, long crc, MessageDigest digest) {
        digest.update((name + " " + crc + "\n").getBytes(StandardCharsets.UTF_8));
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException required) {
            throw new IllegalStateException(required);
        }
    }
}
