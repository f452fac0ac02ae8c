package dev.weft.internal.stored;

import dev.weft.internal.classes.ClassSource;
import dev.weft.internal.classes.Untouched;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** A project's class path as it will be after weaving: the classes to weave, and then the dependencies in order. */
public final class BuildClassPath implements ClassSource, Closeable {
    private final Map<String, byte[]> toWeave = new TreeMap<>();
    private final Map<Path, ClassFiles> dependencies = new LinkedHashMap<>();
    private final List<FileSystem> jars = new ArrayList<>();

    public void addToWeave(Map<String, byte[]> unwoven) {
        toWeave.putAll(unwoven);
    }

    /**
     * Adds a jar or a folder. A class that is woven already, as another module's is, stays where it is. One of an earlier
     * format counts as not woven.
     */
    public void add(Path entry, boolean weave) throws IOException {
        ClassFiles files = new ClassFiles(Files.isRegularFile(entry) ? open(entry) : entry);
        dependencies.put(entry, files);
        for (String name : weave && Files.exists(entry) ? files.names() : List.<String>of()) {
            // A copy would come before an earlier dependency that has a class of the same name.
            if (!toWeave.containsKey(name)
                    && !isNeededToRun(name)
                    && files.equals(holderOf(name))
                    && !isWoven(files, name)) {
                toWeave.put(name, original(files, name, entry));
            }
        }
    }

    /** Whether this is a jar from which some JVMs load other classes than its base ones. */
    public static boolean isMultiRelease(Path entry) throws IOException {
        if (!Files.isRegularFile(entry)) {
            return false;
        }
        try (JarFile jar = new JarFile(entry.toFile(), false)) {
            return jar.isMultiRelease()
                    && jar.stream()
                            .map(JarEntry::getName)
                            .anyMatch(name -> name.matches("META-INF/versions/.*(?<!module-info)\\.class"));
        } catch (ZipException noJar) {
            return false;
        }
    }

    private static boolean isWoven(ClassFiles files, String name) throws IOException {
        Imprint imprint = files.imprint(name);
        return imprint != null && !imprint.outdated();
    }

    private static byte[] original(ClassFiles files, String name, Path entry) throws IOException {
        Imprint imprint = files.imprint(name);
        if (imprint != null && !imprint.intact()) {
            throw new IOException("class " + name.replace('/', '.') + " in " + entry
                    + " was changed by another tool after it was woven, so it cannot be woven again");
        }
        return imprint == null ? files.read(name) : imprint.original();
    }

    /** Returns the entries whose classes will run in an earlier format, and so keep a model on one thread. */
    public List<Path> outdated() throws IOException {
        List<Path> entries = new ArrayList<>();
        for (Map.Entry<Path, ClassFiles> dependency : dependencies.entrySet()) {
            for (String name : dependency.getValue().indexed()) {
                ClassFiles holder = toWeave.containsKey(name) ? null : holderOf(name);
                Imprint imprint = holder == null ? null : holder.imprint(name);
                if (imprint != null && imprint.outdated()) {
                    entries.add(dependency.getKey());
                    break;
                }
            }
        }
        return entries;
    }

    private Path open(Path jar) throws IOException {
        try {
            FileSystem opened = FileSystems.newFileSystem(jar);
            jars.add(opened);
            return opened.getPath("/");
        } catch (IOException | ProviderNotFoundException unreadable) {
            throw new IOException(jar + " cannot be read as a jar: " + unreadable.getMessage(), unreadable);
        }
    }

    private static boolean isNeededToRun(String name) {
        return Untouched.isJdk(name) || Untouched.isWefts(name) || Untouched.isAgrona(name) || Untouched.isAsm(name);
    }

    /** The unwoven bytes, in order of name. */
    public Map<String, byte[]> toWeave() {
        return toWeave;
    }

    @Override
    public byte @Nullable [] find(String name) {
        try {
            if (Untouched.isJdk(name)) {
                try (InputStream in = ClassLoader.getPlatformClassLoader().getResourceAsStream(name + ".class")) {
                    return in == null ? null : in.readAllBytes();
                }
            }
            ClassFiles holder = toWeave.containsKey(name) ? null : holderOf(name);
            Imprint imprint = holder == null ? null : holder.imprint(name);
            return holder == null ? toWeave.get(name) : imprint == null ? holder.read(name) : imprint.original();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    @Override
    public boolean staysUnwoven(String name) {
        try {
            ClassFiles holder = toWeave.containsKey(name) ? null : holderOf(name);
            return Untouched.isJdk(name) || (holder != null && !isWoven(holder, name));
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    private @Nullable ClassFiles holderOf(String name) {
        return dependencies.values().stream()
                .filter(files -> files.has(name))
                .findFirst()
                .orElse(null);
    }

    @Override
    public boolean watched() {
        return false;
    }

    @Override
    public boolean mayExtendTwin(String name) {
        return false;
    }

    @Override
    public void close() throws IOException {
        for (FileSystem jar : jars) {
            jar.close();
        }
    }
}
