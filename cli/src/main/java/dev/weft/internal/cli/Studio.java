package dev.weft.internal.cli;

import dev.weft.internal.trace.Recorder;
import dev.weft.internal.trace.Window;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes recordings of one model, in a temporary folder that closing deletes. */
final class Studio implements AutoCloseable {
    private final Launcher launcher;
    private final Supervisor supervisor;
    private final Path folder;

    Studio(Launcher launcher, Supervisor supervisor) throws IOException {
        this.launcher = launcher;
        this.supervisor = supervisor;
        folder = Files.createTempDirectory("weft-verify");
    }

    /** Runs the model with no input, to its end or to that of {@code window}. */
    Recording record(Variant variant, @Nullable Window window) throws IOException, InterruptedException {
        Path traces = Files.createTempDirectory(folder, "run");
        List<String> flags = new ArrayList<>(variant.jvmFlags());
        flags.add("-D" + Recorder.FOLDER + "=" + traces);
        flags.add("-D" + Recorder.MAIN + "=" + launcher.target().mainClass());
        if (window != null) {
            flags.add("-D" + Recorder.WINDOW + "=" + window.format());
        }
        Launcher traced = launcher.with(flags);
        Process jvm = supervisor.start(
                variant.woven() ? traced.woven(variant.settings()) : traced.unwoven(variant.settings()));
        jvm.getOutputStream().close();
        FutureTask<Capture> errors = new FutureTask<>(() -> Capture.of(jvm.getErrorStream()));
        new Thread(errors, "weft-errors").start();
        try {
            Capture output = Capture.of(jvm.getInputStream());
            int exitCode = jvm.waitFor();
            if (supervisor.interrupted()) {
                throw new Refusal("interrupted");
            }
            return new Recording(variant, exitCode, output, errors.get(), traces);
        } catch (ExecutionException unreadable) {
            throw new IOException("cannot read the model's standard error", unreadable);
        }
    }

    /** Frees the disk space of a recording. */
    void discard(Recording recording) throws IOException {
        delete(recording.traces());
    }

    @Override
    public void close() throws IOException {
        delete(folder);
    }

    private static void delete(Path tree) throws IOException {
        try (Stream<Path> files = Files.walk(tree)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
