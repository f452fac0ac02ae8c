package dev.weft.internal.cli.replicate;

import dev.weft.internal.cli.launch.ExitCause;
import dev.weft.internal.cli.launch.LaunchSpec;
import dev.weft.internal.cli.launch.ResultsWatch;
import dev.weft.internal.cli.launch.RunSummary;
import dev.weft.internal.cli.launch.StatsWatch;
import dev.weft.internal.cli.launch.Supervisor;
import dev.weft.internal.cli.launch.TemporaryFolder;
import dev.weft.internal.cli.launch.WrittenFilesWatch;
import dev.weft.internal.cli.planning.Memory;
import dev.weft.internal.cli.planning.Planner;
import dev.weft.internal.cli.table.Row;
import dev.weft.internal.cli.table.RunKey;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;

/** One run's JVM. It has no input, and its output waits in files until it is this run's turn. */
final class Replication {
    private final RunKey key;
    private final int workers;
    private final LaunchSpec launchSpec;
    private final TemporaryFolder temporary;
    private final StatsWatch stats;
    private final ResultsWatch results;
    private final WrittenFilesWatch written;
    private final Process process;
    private final long startNanos = System.nanoTime();

    /** Starts the JVM. */
    Replication(RunKey key, int workers, LaunchSpec study, TemporaryFolder temporary, Supervisor supervisor)
            throws IOException {
        this.key = key;
        this.workers = workers;
        this.temporary = temporary;
        stats = new StatsWatch(temporary);
        results = new ResultsWatch(temporary.file("results"));
        written = new WrittenFilesWatch(temporary.file("written"));
        launchSpec = study.replication(key, workers).with(List.of(written.jvmFlag()));
        process = supervisor.start(launchSpec
                .jvm(stats, results)
                .redirectOutput(temporary.file(ReplicationOutcome.OUTPUT).toFile())
                .redirectError(temporary.file(ReplicationOutcome.ERRORS).toFile()));
        process.getOutputStream().close();
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    void joinWhenEnded(BlockingQueue<Replication> ended) {
        process.onExit().thenRun(() -> ended.add(this));
    }

    RunKey key() {
        return key;
    }

    Planner.Running progress() {
        return new Planner.Running(workers, seconds());
    }

    long residentBytes() {
        return Memory.residentBytes(process.pid());
    }

    /** Ends the JVM at once, and forgets what it printed. */
    void abandon() throws IOException, InterruptedException {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().waitFor();
        temporary.close();
    }

    /** Reads what the JVM left, once it has ended. */
    ReplicationOutcome outcome() {
        int exitCode = process.exitValue();
        Optional<RunSummary> summary = stats.read();
        Row row = exitCode == 0
                ? results.row(key.seed())
                : Row.failed(key.seed(), ExitCause.of(exitCode, temporary.file(ReplicationOutcome.ERRORS)));
        return new ReplicationOutcome(
                row.in(key.scenario()),
                exitCode,
                workers,
                seconds(),
                summary.orElse(null),
                written.read(),
                launchSpec.commandLine(),
                temporary);
    }

    private double seconds() {
        return (double) (System.nanoTime() - startNanos) / 1e9;
    }
}
