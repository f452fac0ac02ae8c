package dev.weft.internal.cli.replicate;

import dev.weft.internal.cli.launch.ExitCause;
import dev.weft.internal.cli.launch.LaunchSpec;
import dev.weft.internal.cli.launch.ResultsWatch;
import dev.weft.internal.cli.launch.RunSummary;
import dev.weft.internal.cli.launch.StatsWatch;
import dev.weft.internal.cli.launch.Supervisor;
import dev.weft.internal.cli.launch.TemporaryFolder;
import dev.weft.internal.cli.planning.Memory;
import dev.weft.internal.cli.planning.Planner;
import dev.weft.internal.cli.table.Row;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;

/** One seed's JVM. It has no input, and its output waits in files until it is this seed's turn. */
final class Replication {
    private final long seed;
    private final int workers;
    private final LaunchSpec launchSpec;
    private final TemporaryFolder temporary;
    private final StatsWatch stats;
    private final ResultsWatch results;
    private final Process process;
    private final long startNanos = System.nanoTime();

    /** Starts the JVM. */
    Replication(long seed, int workers, LaunchSpec study, TemporaryFolder temporary, Supervisor supervisor)
            throws IOException {
        this.seed = seed;
        this.workers = workers;
        this.temporary = temporary;
        launchSpec = study.replication(seed, workers);
        stats = new StatsWatch(temporary);
        results = new ResultsWatch(temporary.file("results"));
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

    long seed() {
        return seed;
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
                ? results.row(seed)
                : Row.failed(seed, ExitCause.of(exitCode, temporary.file(ReplicationOutcome.ERRORS)));
        return new ReplicationOutcome(
                row, exitCode, workers, seconds(), summary.orElse(null), launchSpec.commandLine(), temporary);
    }

    private double seconds() {
        return (double) (System.nanoTime() - startNanos) / 1e9;
    }
}
