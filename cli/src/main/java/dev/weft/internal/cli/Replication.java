package dev.weft.internal.cli;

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
    private final Recipe recipe;
    private final Scratch scratch;
    private final StatsWatch stats;
    private final ResultsWatch results;
    private final Process process;
    private final long startNanos = System.nanoTime();

    /** Starts the JVM. */
    Replication(long seed, int workers, Recipe study, Scratch scratch, Supervisor supervisor) throws IOException {
        this.seed = seed;
        this.workers = workers;
        this.scratch = scratch;
        recipe = study.replication(seed, workers);
        stats = new StatsWatch(scratch);
        results = new ResultsWatch(scratch.file("results"));
        process = supervisor.start(recipe.jvm(stats, results)
                .redirectOutput(scratch.file(Outcome.OUTPUT).toFile())
                .redirectError(scratch.file(Outcome.ERRORS).toFile()));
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
        scratch.close();
    }

    /** Reads what the JVM left, once it has ended. */
    Outcome outcome() {
        int exitCode = process.exitValue();
        Optional<Summary> summary = stats.read();
        Row row =
                exitCode == 0 ? results.row(seed) : Row.failed(seed, Cause.of(exitCode, scratch.file(Outcome.ERRORS)));
        return new Outcome(row, exitCode, workers, seconds(), summary.orElse(null), recipe.commandLine(), scratch);
    }

    private double seconds() {
        return (double) (System.nanoTime() - startNanos) / 1e9;
    }
}
