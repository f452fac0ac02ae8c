package dev.weft.internal.agent.cache;

import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A folder of bounded size that any number of JVMs share. Its files hold code, so only this user may write there. */
final class CacheFolder {
    /** Marks the files that eviction may delete, those that a killed JVM left half written among them. */
    private static final String SUFFIX = ".weft-classes";

    private final Path folder;
    private final long limitBytes;

    private CacheFolder(Path folder, long limitBytes) {
        this.folder = folder;
        this.limitBytes = limitBytes;
    }

    /** Makes the folder if need be. Returns null if that fails, or if it is not this user's alone. */
    static @Nullable CacheFolder open(Path folder, long limitBytes) {
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(
                        folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
            }
            PosixFileAttributes attributes = Files.readAttributes(folder, PosixFileAttributes.class);
            if (othersCanWrite(attributes)) {
                System.err.println("weft: the class cache " + folder + " is not used, because others can write to it");
            }
            return isPrivate(attributes) ? new CacheFolder(folder, limitBytes) : null;
        } catch (IOException | UnsupportedOperationException unusable) {
            return null;
        }
    }

    private static boolean othersCanWrite(PosixFileAttributes attributes) {
        return attributes.permissions().contains(PosixFilePermission.GROUP_WRITE)
                || attributes.permissions().contains(PosixFilePermission.OTHERS_WRITE);
    }

    private static boolean isPrivate(PosixFileAttributes attributes) {
        return !othersCanWrite(attributes) && attributes.owner().getName().equals(System.getProperty("user.name"));
    }

    /** Returns a file's content, or null, and counts the file as used. */
    byte @Nullable [] read(String name) {
        Path file = folder.resolve(name + SUFFIX);
        try {
            PosixFileAttributes attributes = Files.readAttributes(file, PosixFileAttributes.class);
            if (!attributes.isRegularFile() || !isPrivate(attributes) || attributes.size() > limitBytes) {
                return null;
            }
            file.toFile().setLastModified(System.currentTimeMillis());
            try (InputStream in = new FileInputStream(file.toFile())) {
                return in.readAllBytes();
            }
        } catch (IOException missing) {
            return null;
        }
    }

    /** Replaces a file in one step. Of two JVMs that write at once, the later wins. */
    void write(String name, byte[] content) throws IOException {
        if (content.length > limitBytes) {
            return;
        }
        // Files.createTempFile would start a SecureRandom.
        Path draft = Files.createFile(
                folder.resolve(name + "." + System.nanoTime() + SUFFIX),
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        try {
            try (OutputStream out = new FileOutputStream(draft.toFile())) {
                out.write(content);
            }
            Files.move(draft, folder.resolve(name + SUFFIX), StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException failure) {
            Files.deleteIfExists(draft);
            throw failure;
        }
        evict();
    }

    private void evict() throws IOException {
        File[] files = folder.toFile().listFiles();
        List<Tenant> tenants = new ArrayList<>();
        for (File file : files == null ? new File[0] : files) {
            if (file.getName().endsWith(SUFFIX)) {
                tenants.add(new Tenant(file, file.lastModified()));
            }
        }
        Collections.sort(tenants);
        long total = 0;
        for (Tenant tenant : tenants) {
            total += tenant.file.length();
            if (total > limitBytes) {
                Files.deleteIfExists(tenant.file.toPath());
            }
        }
    }

    /** Sorts the latest used first, by a time that other JVMs cannot change during the sort. */
    private record Tenant(File file, long used) implements Comparable<Tenant> {
        @Override
        public int compareTo(Tenant other) {
            return Long.compare(other.used, used);
        }
    }
}
