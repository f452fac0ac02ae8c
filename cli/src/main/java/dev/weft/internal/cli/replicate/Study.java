package dev.weft.internal.cli.replicate;

import dev.weft.internal.cli.launch.LaunchSpec;
import dev.weft.internal.cli.launch.Supervisor;
import dev.weft.internal.cli.launch.TemporaryFolder;
import dev.weft.internal.cli.launch.UsageException;
import dev.weft.internal.cli.planning.Memory;
import dev.weft.internal.cli.planning.Planner;
import dev.weft.internal.cli.planning.Timings;
import dev.weft.internal.cli.table.RunKey;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** Runs one model many times, as many at once as the planner says. Only the command's thread uses it. */
public final class Study {
    private static final long POLL_MILLIS = 100;

    private final LaunchSpec launchSpec;
    private final Supervisor supervisor;
    private final TemporaryFolder temporary;
    private final ReplicationCollector collector;
    private final Timings timings = new Timings();
    private final Memory memory = Memory.available();
    private final Planner planner;
    private final QuickStart quickStart;
    private final Deque<RunKey> waiting = new ArrayDeque<>();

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
        quickStart = new QuickStart(launchSpec, supervisor, temporary);
    }

    /** Returns when every run has ended, or when those that are left will not start. It can be called again with more. */
    public void run(List<RunKey> runs) throws IOException, InterruptedException {
        collector.expect(runs);
        waiting.addAll(runs);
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

    /** A run that cannot start stays first in line. It is tried again for as long as others run. */
    private boolean start(int workers) {
        try {
            RunKey key = waiting.element();
            LaunchSpec tuned = launchSpec.with(quickStart.flags(key, waiting.size()));
            Replication started = new Replication(key, workers, tuned, temporary.subfolder(), supervisor);
            waiting.remove();
            running.add(started);
            started.joinWhenEnded(ended);
            return true;
        } catch (IOException | UsageException failure) {
            if (running.isEmpty() && !supervisor.interrupted()) {
                collector.remark("cannot start " + waiting.element() + ": " + failure.getMessage());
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
            timings.add(outcome.workers(), outcome.seconds(), outcome.simulatingSeconds());
            quickStart.add(outcome);
        }
    }

    /** The youngest has the least to lose, and the kernel's choice of a victim would be for good. */
    private void relieveMemory() throws IOException, InterruptedException {
        if (memory.overrunBy(running.stream().map(Replication::residentBytes).toList())) {
            Replication youngest = running.remove(running.size() - 1);
            youngest.abandon();
            waiting.addFirst(youngest.key());
            collector.remark("memory is short, so " + youngest.key() + " is stopped and will start again");
        }
    }
}
