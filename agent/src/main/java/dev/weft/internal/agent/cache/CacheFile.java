package dev.weft.internal.agent.cache;

import dev.weft.internal.classes.ClassSource;
import dev.weft.internal.options.Options;
import dev.weft.internal.weave.TwinLibrary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a program's woven classes and twins when the JVM starts, and writes them when it ends if there are new ones. */
public final class CacheFile implements Runnable {
    private static final long FOLDER_LIMIT_BYTES = 128L << 20;

    final WovenClassCache classes;
    private final TwinFile twinFile;
    private final String key;
    private final TwinLibrary twins;

    /** Defines the twins that the program's file names. */
    private CacheFile(TwinFile twinFile, String key, ClassSource files, TwinLibrary twins) {
        this.twinFile = twinFile;
        this.key = key;
        this.twins = twins;
        Map<String, byte[]> stored = twinFile.read();
        CacheContent snapshot = CacheContent.decode(key, twinFile.folder().read(Checksums.of(key)));
        if (!stored.keySet().containsAll(snapshot.twins())) {
            snapshot = CacheContent.EMPTY;
        }
        classes = new WovenClassCache(files, snapshot);
        if (!twins.adopt(stored, snapshot.twins())) {
            classes.abandon();
        }
    }

    /** Returns the cache of the system class loader, whose {@code files} these are, or null if this run can have none. */
    public static @Nullable WovenClassCache open(Options options, ClassSource files, TwinLibrary twins) {
        Path path = options.classCache();
        try {
            String key = path == null ? null : CacheKey.ofTwins(files.mode());
            CacheFolder folder = path == null || key == null ? null : CacheFolder.open(path, FOLDER_LIMIT_BYTES);
            if (key == null || folder == null) {
                return null;
            }
            CacheFile file = new CacheFile(new TwinFile(folder, key), CacheKey.ofProgram(key, options), files, twins);
            Runtime.getRuntime().addShutdownHook(new Thread(file, "weft-classcache"));
            return file.classes;
        } catch (SecurityException forbidden) {
            return null;
        }
    }

    /** Writes the files. */
    @Override
    public void run() {
        CacheContent woven = classes.snapshot();
        if (woven != null) {
            try {
                // Other threads may still weave. Twins that are taken after the classes include all that those need.
                Map<String, byte[]> defined = twins.defined();
                twinFile.add(defined);
                CacheContent whole =
                        new CacheContent(woven.facts(), woven.entries(), new ArrayList<>(defined.keySet()));
                twinFile.folder().write(Checksums.of(key), whole.encode(key));
            } catch (IOException | SecurityException | OutOfMemoryError unwritten) {
                // The next run weaves again.
            }
        }
    }
}
