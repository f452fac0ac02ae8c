package dev.weft.benchmarks.micro;

import dev.weft.hooks.Tracked;
import dev.weft.internal.event.LockDomain;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.queue.LadderQueue;
import dev.weft.internal.state.AccessTracker;
import dev.weft.internal.state.SlowPathHandler;
import dev.weft.internal.state.ThreadContext;
import dev.weft.internal.stats.SlowPath;
import dev.weft.internal.stats.SlowPathKind;
import dev.weft.internal.undo.UndoLog;
import java.io.PrintStream;
import org.jspecify.annotations.Nullable;

/** Starts executions of one process on the current thread, as a worker does. With one process, nothing is contested. */
final class Executions implements SlowPathHandler {
    final UndoLog log = new UndoLog();

    private final LockDomain home =
            new LockDomain(new SimulationState(1, new LadderQueue(), ThreadContext::schedulerOf));
    private AccessTracker tracker = new AccessTracker(this, home, 0, log);
    private int stampsLeft = AccessTracker.CAPACITY;

    /** Commits the last execution and starts another. */
    AccessTracker begin() {
        if (stampsLeft == 0) {
            tracker = new AccessTracker(this, home, tracker.lastIssued(), log);
            stampsLeft = AccessTracker.CAPACITY;
        }
        stampsLeft--;
        log.clear();
        tracker.begin(home, 0);
        return tracker;
    }

    // The tracker is set only around the call, as entering any class that the agent leaves out makes an event run
    // alone.
    long read(Cells cells) {
        ThreadContext.swapTracker(tracker);
        long sum = cells.read();
        ThreadContext.swapTracker(null);
        return sum;
    }

    void write(Cells cells) {
        ThreadContext.swapTracker(tracker);
        cells.write();
        ThreadContext.swapTracker(null);
    }

    void writeElements(Cells cells) {
        ThreadContext.swapTracker(tracker);
        cells.writeElements();
        ThreadContext.swapTracker(null);
    }

    /** Writes the cells in an execution, which claims them, and checks that woven code logged the writes. */
    void claim(Cells cells) {
        begin();
        write(cells);
        Object state = cells;
        if (state instanceof Tracked && log.work() < Cells.COUNT) {
            throw new IllegalStateException("the barriers did not save the cells");
        }
    }

    @Override
    public void join(LockDomain domain, Tracked object) {
        throw new IllegalStateException("a second process appeared");
    }

    @Override
    public void runAlone(SlowPathKind kind, String detail, @Nullable Tracked contested) {
        throw new IllegalStateException("the benchmark " + new SlowPath(kind, detail, SlowPath.NO_LINE).cause());
    }

    @Override
    public void output(SlowPathKind kind, String detail) {
        runAlone(kind, detail, null);
    }

    @Override
    public void onPoll() {}

    @Override
    public PrintStream console(PrintStream stream) {
        return stream;
    }
}
