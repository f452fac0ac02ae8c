package dev.weft.internal.results;

import java.io.File;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;

/** Keeps this JVM's results, and writes them when it shuts down. Any thread may enter one. */
public final class ResultRegistry {
    /** The property that names the {@link ResultsFile}. */
    public static final String FILE = "dev.weft.results";

    private static final String PATH = System.getProperty(FILE, "");

    /** Whether anyone will read the results. */
    public static final boolean ON = !PATH.isEmpty();

    private static final ResultRegistry SHARED = new ResultRegistry(new File(PATH));

    private final File file;

    // All guarded by this.
    private final Map<String, Result> unwritten = new LinkedHashMap<>();
    private boolean opened;
    private boolean closed;

    ResultRegistry(File file) {
        this.file = file;
    }

    /** Enters a result, if anyone will read it. */
    public static void offer(Result result) {
        if (ON) {
            SHARED.enter(result);
        }
    }

    synchronized void enter(Result result) {
        unwritten.merge(result.name(), result, Result::followedBy);
        if (!opened) {
            opened = true;
            open();
        }
        // Shutdown hooks run in any order, and the model's own may record results.
        if (closed) {
            close();
        }
    }

    private void open() {
        try {
            Runtime.getRuntime().addShutdownHook(new Thread(this::close, "weft-results"));
            ResultsFile.promise(file);
        } catch (IllegalStateException alreadyShuttingDown) {
            closed = true;
        } catch (IOException failure) {
            complain(failure);
        }
    }

    synchronized void close() {
        closed = true;
        try {
            if (!unwritten.isEmpty()) {
                ResultsFile.append(file, unwritten.values());
                unwritten.clear();
            }
        } catch (IOException failure) {
            complain(failure);
        }
    }

    private static void complain(IOException failure) {
        System.err.println("weft: cannot write the results: " + failure.getMessage());
    }
}
