package dev.weft.internal.cli;

import dev.weft.internal.trace.Recorder;
import dev.weft.internal.trace.Window;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/** Makes recordings of one model, in a temporary folder. */
final class Studio {
    private final Launcher launcher;
    private final Supervisor supervisor;
    private final Scratch scratch;

    Studio(Launcher launcher, Supervisor supervisor, Scratch scratch) {
        this.launcher = launcher;
        this.supervisor = supervisor;
        this.scratch = scratch;
    }

    /** Runs the model with no input, to its end or to that of {@code window}. */
    Recording record(Variant variant, @Nullable Window window) throws IOException, InterruptedException {
        Path traces = scratch.subfolder().folder();
        ResultsWatch results = new ResultsWatch(scratch.file(traces.getFileName() + ".results"));
        List<String> flags = new ArrayList<>(variant.jvmFlags());
        flags.add(results.jvmFlag());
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
            return new Recording(
                    variant, exitCode, output, errors.get(), results.row(0).results(), traces);
        } catch (ExecutionException unreadable) {
            throw new IOException("cannot read the model's standard error", unreadable);
        }
    }

    /** Frees the disk space of a recording. */
    void discard(Recording recording) throws IOException {
        new Scratch(recording.traces()).close();
    }
}
