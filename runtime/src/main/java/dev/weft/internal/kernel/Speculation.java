package dev.weft.internal.kernel;

import dev.weft.hooks.Calls;
import dev.weft.internal.event.Domain;
import dev.weft.internal.event.Occurrence;
import dev.weft.internal.event.ProcessDomain;
import dev.weft.internal.event.Runner;
import dev.weft.internal.event.Timeline;
import dev.weft.internal.sequential.Runaway;
import dev.weft.internal.state.Scope;
import dev.weft.internal.state.Tracker;
import dev.weft.internal.state.Undo;
import dev.weft.internal.state.UndoLog;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Executes events on one worker, and takes the calls that they make to the API. */
final class Speculation implements Runner {
    private final Worker worker;
    private final Timeline timeline;
    private final Partition partition;
    final Referee referee;

    private Tracker tracker;
    private int stampsLeft;
    private Current current = new Current();

    /** The running execution, in a holder that is replaced with the tracker, and for the same reason. */
    private static final class Current {
        @Nullable
        Execution execution;
    }

    Speculation(Worker worker, Timeline timeline, Partition partition) {
        this.worker = worker;
        this.timeline = timeline;
        this.partition = partition;
        this.referee = new Referee(worker, this);
        this.tracker = new Tracker(referee, new Domain(timeline), 0, new UndoLog());
    }

    /** Makes the next event start with a new tracker and log chunk. */
    void renew() {
        stampsLeft = 0;
    }

    /** Executes an event that has left the queue. Returns false if it went back there. */
    boolean execute(Speculative event) {
        ProcessDomain home = event.target;
        if (!home.tryLock(worker.index) && !worker.locks.await(home, event)) {
            worker.mail.route(event);
            return false;
        }
        boolean executed = (event.time > home.latestTime || worker.rollback.rewind(home, event)) && run(event, home);
        home.unlock();
        worker.locks.releaseAll();
        if (executed) {
            return true;
        }
        worker.mail.route(event);
        return false;
    }

    private boolean run(Speculative event, ProcessDomain home) {
        if (--stampsLeft < 0) {
            replaceTracker(home);
        }
        Execution execution = new Execution(event);
        current.execution = execution;
        tracker.begin(home, event.identity());
        event.started = true;
        Runnable action = event.action;
        if (event.cancelled || action == null) {
            execution.skipped = true;
        } else {
            runAction(action);
        }
        UndoLog log = tracker.log;
        execution.chunk = log.chunk();
        execution.referencesTop = log.referencesTop();
        execution.bitsTop = log.bitsTop();
        if (referee.involved && !referee.release()) {
            abandon(execution);
            return false;
        }
        record(execution, home);
        return true;
    }

    private void replaceTracker(Domain home) {
        stampsLeft = Tracker.CAPACITY - 1;
        tracker = new Tracker(referee, home, tracker.stamp(), new UndoLog());
        current = new Current();
        Scope.swapTracker(tracker);
    }

    private void runAction(Runnable action) {
        try {
            Calls.writes(action, tracker);
            action.run();
        } catch (Throwable thrown) {
            referee.threw(thrown);
        }
    }

    private void abandon(Execution execution) {
        worker.rollback.restore(execution);
        worker.counters.rollbacks++;
        execution.event.started = false;
    }

    /** Enters an execution in its domains' histories, and only then lets out the events that it scheduled. */
    private void record(Execution execution, ProcessDomain home) {
        double time = execution.event.time;
        execution.previous = Execution.latestIn(home);
        home.latest = execution;
        home.latestTime = time;
        for (Execution.Joint joint = execution.joints; joint != null; joint = joint.next()) {
            joint.domain().latest = execution;
            joint.domain().latestTime = time;
        }
        long bytes = tracker.retainedBytes();
        if (bytes >= 1024) {
            execution.kilobytes = (short) Math.min(Short.MAX_VALUE, bytes >> 10);
            // A chunk keeps all that its executions saved until the last of them is committed.
            stampsLeft -= execution.kilobytes >> 1;
        }
        worker.history.add(execution);
        if (execution.effects != null && execution.effects.ordered()) {
            worker.crew.effects.add(execution.effects);
        }
        for (Speculative child = execution.children; child != null; child = child.sibling) {
            worker.dispatch(child, time);
        }
    }

    Tracker tracker() {
        return tracker;
    }

    Execution execution() {
        return Objects.requireNonNull(current.execution);
    }

    @Override
    public Timeline timeline() {
        return timeline;
    }

    @Override
    public Occurrence event() {
        return execution().event;
    }

    @Override
    public double now() {
        return execution().event.time;
    }

    @Override
    public Occurrence schedule(ProcessDomain target, int id, double time, Runnable action) {
        Execution parent = execution();
        ProcessDomain sender = parent.event.target;
        Speculative event =
                new Speculative(time, parent.event.depthOfChild(time), sender.id, sender.sequence, target, action);
        event.worker = partition.workerOf(id);
        event.sibling = parent.children;
        parent.children = event;
        sender.sequence++;
        tracker.allocated(Runaway.BYTES_PER_EVENT);
        return event;
    }

    @Override
    public boolean cancel(Occurrence event) {
        Execution execution = execution();
        if (!execution.event.before(event)) {
            // It has run or been cancelled by now, or will have unless it is annihilated with this very event.
            return false;
        }
        if (event.target != execution.event.target && event.target.joinedBy != tracker.stamp()) {
            referee.meet(event.target);
        }
        if (event.started || event.cancelled) {
            return false;
        }
        tracker.log.putReference((Undo) () -> event.cancelled = false);
        event.cancelled = true;
        execution.effects().cancelled.add(event);
        return true;
    }

    @Override
    public void onCommit(Runnable effect) {
        execution().effects().onCommit.add(effect);
    }

    @Override
    public void stop() {
        referee.block(null, null);
    }

    @Override
    public void done() {
        ProcessDomain process = process();
        if (!process.done) {
            tracker.log.putReference((Undo) () -> process.done = false);
            process.done = true;
            execution().effects().done = true;
        }
    }
}
