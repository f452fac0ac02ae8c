package dev.weft.internal.cli.verify;

import dev.weft.internal.cli.launch.Launcher;
import dev.weft.internal.cli.launch.ResultsWatch;
import dev.weft.internal.cli.launch.Supervisor;
import dev.weft.internal.cli.launch.TemporaryFolder;
import dev.weft.internal.cli.launch.UsageException;
import dev.weft.internal.verify.TraceRecorder;
import dev.weft.internal.verify.TraceWindow;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/** Makes recordings of one model, in a temporary folder. */
final class TraceRunner {
    private final Launcher launcher;
    private final Supervisor supervisor;
    private final TemporaryFolder temporary;
    private final LineFilter filter;

    TraceRunner(Launcher launcher, Supervisor supervisor, TemporaryFolder temporary, LineFilter filter) {
        this.filter = filter;
        this.launcher = launcher;
        this.supervisor = supervisor;
        this.temporary = temporary;
    }

    /** Runs the model with no input, to its end or to that of {@code window}. */
    Recording record(Variant variant, @Nullable TraceWindow window) throws IOException, InterruptedException {
        Path traces = temporary.subfolder().folder();
        List<String> flags = new ArrayList<>();
        flags.add("-D" + TraceRecorder.FOLDER + "=" + traces);
        flags.add("-D" + TraceRecorder.MAIN + "=" + launcher.target().mainClass());
        if (window != null) {
            flags.add("-D" + TraceRecorder.WINDOW + "=" + window.format());
        }
        return run(variant, flags, traces);
    }

    /** Runs the model with no input to its end, at full speed: no events are traced. */
    Recording time(Variant variant) throws IOException, InterruptedException {
        return run(variant, List.of(), temporary.subfolder().folder());
    }

    private Recording run(Variant variant, List<String> traceFlags, Path traces)
            throws IOException, InterruptedException {
        ResultsWatch results = new ResultsWatch(temporary.file(traces.getFileName() + ".results"));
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
                throw new UsageException("interrupted");
            }
            return new Recording(
                    variant, exitCode, output, errors.get(), results.row(0).results(), traces, wallNanos);
        } catch (ExecutionException unreadable) {
            throw new IOException("cannot read the model's standard error", unreadable);
        }
    }

    /** Frees the disk space of a recording. */
    void discard(Recording recording) throws IOException {
        new TemporaryFolder(recording.traces()).close();
    }
}
