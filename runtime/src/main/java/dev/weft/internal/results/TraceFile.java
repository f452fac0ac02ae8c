package dev.weft.internal.results;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes one simulation's committed events to the file of the option {@code trace}. The simulations of a JVM that name the same file share it,
 * and are numbered as they are made. The thread that runs the simulation adds rows, and the shutdown may flush them.
 */
public final class TraceFile {
    private static final String HEADER = "simulation,event,time,process,name,class,sender,source" + CsvCells.LINE_END;
    private static final int BUFFER_CHARS = 1 << 16;

    /** How many simulations have named each file. Guarded by the class, as are the files. */
    private static final Map<Path, Integer> SIMULATIONS = new HashMap<>();

    private final Path file;
    private final int simulation;

    // Guarded by this.
    private final StringBuilder rows = new StringBuilder();
    private long events;
    private boolean failed;

    public TraceFile(Path file) {
        this.file = file;
        synchronized (TraceFile.class) {
            simulation = SIMULATIONS.merge(file.normalize(), 1, Integer::sum);
            if (simulation == 1) {
                write(HEADER, false);
            }
        }
    }

    /** Adds the next event. {@code sender} is the id of the process that scheduled it, or negative if none did. */
    public synchronized void add(
            double time, int process, @Nullable String name, String type, int sender, String source) {
        rows.append(simulation).append(',').append(++events).append(',');
        rows.append(CsvCells.number(time)).append(',').append(process).append(',');
        rows.append(name == null ? "" : CsvCells.text(name)).append(',');
        rows.append(CsvCells.text(type)).append(',');
        rows.append(sender < 0 ? "" : Integer.toString(sender)).append(',');
        rows.append(CsvCells.text(source)).append(CsvCells.LINE_END);
        if (rows.length() >= BUFFER_CHARS) {
            flush();
        }
    }

    public synchronized void flush() {
        if (!failed && !rows.isEmpty()) {
            write(rows.toString(), true);
        }
        rows.setLength(0);
    }

    /** A failure is reported and ends the trace, which so has no gap, and does not cost the run its result. */
    private void write(String text, boolean append) {
        // A stream, because an interrupted thread's channel would be closed under it.
        synchronized (TraceFile.class) {
            try (OutputStream out = new FileOutputStream(file.toFile(), append)) {
                out.write(text.getBytes(StandardCharsets.UTF_8));
            } catch (IOException failure) {
                failed = true;
                System.err.println("weft: cannot write the trace, which ends here: " + failure.getMessage());
            }
        }
    }
}
