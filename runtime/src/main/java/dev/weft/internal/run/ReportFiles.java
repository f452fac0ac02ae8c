package dev.weft.internal.run;

import dev.weft.internal.event.Ending;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Writes reports and other files that are replaced as a whole. A model that advances in thousands of short runs would spend its time on pages, so after the first few
 * a file is written only now and then, and at last when the JVM exits.
 */
final class ReportFiles {
    private static final int PROMPT_WRITES = 8;
    private static final long LEAST_GAP_NANOS = 1_000_000_000;
    private static final int GAP_PER_COST = 100;

    // All state is guarded by the class.
    private static final Map<Path, ReportFiles> FILES = new HashMap<>();
    private static boolean exiting;

    static {
        try {
            Runtime.getRuntime().addShutdownHook(new Thread(ReportFiles::exit, "weft-report"));
        } catch (IllegalStateException alreadyShuttingDown) {
            exiting = true;
        }
    }

    private final Path file;
    private final String what;
    private @Nullable Supplier<String> waiting;
    private @Nullable Future<?> reminder;
    private long writes;
    private long dueNanos;
    private boolean failed;

    private ReportFiles(Path file, String what) {
        this.file = file;
        this.what = what;
    }

    /** Writes a page, now or soon. A failure is reported and does not cost the run its result. */
    static void publish(Path file, Supplier<String> page, Ending ending) {
        publish(file, "report", page, ending);
    }

    /** @param what names the file in the message of a failure */
    static synchronized void publish(Path file, String what, Supplier<String> page, @Nullable Ending ending) {
        ReportFiles report = FILES.computeIfAbsent(file, path -> new ReportFiles(path, what));
        report.waiting = page;
        long earlyNanos = report.dueNanos - System.nanoTime();
        if (report.writes < PROMPT_WRITES || earlyNanos <= 0 || exiting || ending == Ending.SHUTDOWN) {
            report.flush();
        } else if (report.reminder == null) {
            report.reminder = MonitorTimer.after(earlyNanos, report::flush);
        }
    }

    /** Drops what waits to be written to a file, which the caller is about to replace. */
    static synchronized void withdraw(Path file) {
        ReportFiles report = FILES.get(file);
        if (report != null) {
            report.waiting = null;
        }
    }

    private static synchronized void exit() {
        exiting = true;
        FILES.values().forEach(ReportFiles::flush);
    }

    private void flush() {
        synchronized (ReportFiles.class) {
            Supplier<String> page = waiting;
            waiting = null;
            if (reminder != null) {
                reminder.cancel(false);
                reminder = null;
            }
            if (page != null) {
                long startNanos = System.nanoTime();
                write(page);
                long endNanos = System.nanoTime();
                writes++;
                dueNanos = endNanos + Math.max(LEAST_GAP_NANOS, GAP_PER_COST * (endNanos - startNanos));
            }
        }
    }

    private void write(Supplier<String> page) {
        try {
            byte[] bytes = page.get().getBytes(StandardCharsets.UTF_8);
            // A stream, because an interrupted thread's channel would be closed under it.
            try (OutputStream out = new FileOutputStream(file.toFile())) {
                out.write(bytes);
            }
            failed = false;
        } catch (IOException | RuntimeException | VirtualMachineError | LinkageError failure) {
            if (!failed) {
                failed = true;
                System.err.println("weft: cannot write the " + what + ": "
                        + (failure instanceof IOException ? failure.getMessage() : failure));
            }
        }
    }
}
