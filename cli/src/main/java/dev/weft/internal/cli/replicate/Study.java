package dev.weft.internal.cli.replicate;

import dev.weft.internal.cli.launch.LaunchSpec;
import dev.weft.internal.cli.launch.RunSummary;
import dev.weft.internal.cli.launch.Supervisor;
import dev.weft.internal.cli.launch.TemporaryFolder;
import dev.weft.internal.cli.launch.UsageException;
import dev.weft.internal.cli.planning.Memory;
import dev.weft.internal.cli.planning.Planner;
import dev.weft.internal.cli.planning.Timings;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** Runs many seeds of one model, as many at once as the planner says. Only the command's thread uses it. */
public final class Study {
    private static final long POLL_MILLIS = 100;

    private final LaunchSpec launchSpec;
    private final Supervisor supervisor;
    private final TemporaryFolder temporary;
    private final ReplicationCollector collector;
    private final Timings timings = new Timings();
    private final Memory memory = Memory.available();
    private final Planner planner;
    private final Deque<Long> waiting = new ArrayDeque<>();

    /** The youngest is last. */
    private final List<Replication> running = new ArrayList<>();

    private final BlockingQueue<Replication> ended = new LinkedBlockingQueue<>();

    public Study(
            LaunchSpec launchSpec, Supervisor supervisor, TemporaryFolder temporary, ReplicationCollector collector) {
        this.launchSpec = launchSpec;
        this.supervisor = supervisor;
        this.temporary = temporary;
        this.collector = collector;
        planner = new Planner(Runtime.getRuntime().availableProcessors(), launchSpec.fixedWorkers(), timings);
    }

    /** Returns when every seed has ended, or when those that are left will not be run. */
    public void run(Seeds seeds) throws IOException, InterruptedException {
        seeds.stream().forEach(waiting::add);
        for (startWhatFits(); !running.isEmpty(); startWhatFits()) {
            Replication next = ended.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
            for (; next != null; next = ended.poll()) {
                if (running.remove(next)) {
                    collect(next.outcome());
                }
            }
            relieveMemory();
        }
    }

    private void startWhatFits() {
        while (!waiting.isEmpty() && !supervisor.interrupted() && !collector.hopeless()) {
            int workers = planner.next(
                    waiting.size(), running.stream().map(Replication::progress).toList(), memory.fitting());
            if (workers == Planner.WAIT || !start(workers)) {
                return;
            }
        }
    }

    /** A seed that cannot start stays first in line. It is tried again for as long as others run. */
    private boolean start(int workers) {
        try {
            Replication started =
                    new Replication(waiting.element(), workers, launchSpec, temporary.subfolder(), supervisor);
            waiting.remove();
            running.add(started);
            started.joinWhenEnded(ended);
            return true;
        } catch (IOException | UsageException failure) {
            if (running.isEmpty() && !supervisor.interrupted()) {
                collector.remark("cannot start seed " + waiting.element() + ": " + failure.getMessage());
            }
            return false;
        }
    }

    private void collect(ReplicationOutcome outcome) throws InterruptedException {
        if (supervisor.cutShort(outcome.exitCode())) {
            return;
        }
        collector.add(outcome);
        if (!outcome.failed()) {
            RunSummary summary = outcome.summary();
            timings.add(outcome.workers(), outcome.seconds(), summary == null ? 0 : summary.wallSeconds());
        }
    }

    /** The youngest has the least to lose, and the kernel's choice of a victim would be for good. */
    private void relieveMemory() throws IOException, InterruptedException {
        if (memory.overrunBy(running.stream().map(Replication::residentBytes).toList())) {
            Replication youngest = running.remove(running.size() - 1);
            youngest.abandon();
            waiting.addFirst(youngest.seed());
            collector.remark("memory is short, so seed " + youngest.seed() + " is stopped and will start again");
        }
    }
}
