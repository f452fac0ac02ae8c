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
    private final LineFilter filter;

    Studio(Launcher launcher, Supervisor supervisor, Scratch scratch, LineFilter filter) {
        this.filter = filter;
        this.launcher = launcher;
        this.supervisor = supervisor;
        this.scratch = scratch;
    }

    /** Runs the model with no input, to its end or to that of {@code window}. */
    Recording record(Variant variant, @Nullable Window window) throws IOException, InterruptedException {
        Path traces = scratch.subfolder().folder();
        List<String> flags = new ArrayList<>();
        flags.add("-D" + Recorder.FOLDER + "=" + traces);
        flags.add("-D" + Recorder.MAIN + "=" + launcher.target().mainClass());
        if (window != null) {
            flags.add("-D" + Recorder.WINDOW + "=" + window.format());
        }
        return run(variant, flags, traces);
    }

    /** Runs the model with no input to its end, at full speed: no events are traced. */
    Recording time(Variant variant) throws IOException, InterruptedException {
        return run(variant, List.of(), scratch.subfolder().folder());
    }

    private Recording run(Variant variant, List<String> traceFlags, Path traces)
            throws IOException, InterruptedException {
        ResultsWatch results = new ResultsWatch(scratch.file(traces.getFileName() + ".results"));
        Launcher flagged = launcher.with(variant.jvmFlags())
                .with(List.of(results.jvmFlag()))
                .with(traceFlags);
        ProcessBuilder command =
                variant.woven() ? flagged.woven(variant.settings()) : flagged.unwoven(variant.settings());
        long startNanos = System.nanoTime();
        Process jvm = supervisor.start(command);
        jvm.getOutputStream().close();
        FutureTask<Capture> errors = new FutureTask<>(() -> Capture.of(jvm.getErrorStream()));
        new Thread(errors, "weft-errors").start();
        try {
            Capture output = Capture.of(filter.apply(jvm.getInputStream()));
            int exitCode = jvm.waitFor();
            long wallNanos = System.nanoTime() - startNanos;
            if (supervisor.interrupted() || supervisor.cutShort(exitCode)) {
                throw new Refusal("interrupted");
            }
            return new Recording(
                    variant, exitCode, output, errors.get(), results.row(0).results(), traces, wallNanos);
        } catch (ExecutionException unreadable) {
            throw new IOException("cannot read the model's standard error", unreadable);
        }
    }

    /** Frees the disk space of a recording. */
    void discard(Recording recording) throws IOException {
        new Scratch(recording.traces()).close();
    }
}
