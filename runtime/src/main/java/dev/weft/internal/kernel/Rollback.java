package dev.weft.internal.kernel;

import dev.weft.internal.event.Domain;
import dev.weft.internal.event.Occurrence;
import dev.weft.internal.state.UndoLog;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Undoes executions, on any worker's processes. An execution is undone when it is the latest in every domain that it
 * joined, so those after it go first. Each step leaves the histories consistent, so a rollback that cannot get a lock can
 * simply stop. The locks stay with the worker's {@link Locks}.
 */
final class Rollback {
    private final Worker worker;
    private final Deque<Execution> stack = new ArrayDeque<>();

    Rollback(Worker worker) {
        this.worker = worker;
    }

    /** Undoes all that is not before {@code event} in a locked domain. Returns false if a lock could not be had. */
    boolean rewind(Domain domain, Occurrence event) {
        if (event.time > domain.latestTime || !isAhead(domain, event)) {
            return true;
        }
        worker.counters.rollbacks++;
        do {
            if (!undoWithDependants(Objects.requireNonNull(Execution.latestIn(domain)), event)) {
                return false;
            }
        } while (isAhead(domain, event));
        return true;
    }

    private static boolean isAhead(Domain domain, Occurrence event) {
        Execution latest = Execution.latestIn(domain);
        // An event from outside a run can have a key before that of a committed one.
        return latest != null && !latest.event.before(event) && !latest.released();
    }

    /** Makes sure that an event is not executed. Returns false if a lock could not be had. */
    boolean retract(Speculative event) {
        return worker.locks.take(event.target, event) && (!event.started || rewind(event.target, event));
    }

    private boolean undoWithDependants(Execution first, Occurrence as) {
        stack.clear();
        stack.push(first);
        while (!stack.isEmpty()) {
            Execution execution = stack.getFirst();
            if (!lockAll(execution, as)) {
                return false;
            }
            Execution later = laterThan(execution);
            if (later != null) {
                stack.push(later);
            } else {
                undo(stack.pop());
            }
        }
        return true;
    }

    private boolean lockAll(Execution execution, Occurrence as) {
        boolean locked = worker.locks.take(execution.event.target, as);
        for (Execution.Joint joint = execution.joints; locked && joint != null; joint = joint.next()) {
            locked = worker.locks.take(joint.domain(), as);
        }
        return locked;
    }

    /** Returns an execution that follows this one in one of its domains, or null. */
    private static @Nullable Execution laterThan(Execution execution) {
        Execution latest = Execution.latestIn(execution.event.target);
        for (Execution.Joint joint = execution.joints; latest == execution && joint != null; joint = joint.next()) {
            latest = Execution.latestIn(joint.domain());
        }
        return latest == execution ? null : latest;
    }

    private void undo(Execution execution) {
        Speculative event = execution.event;
        restore(execution);
        setLatest(event.target, execution.previous);
        for (Execution.Joint joint = execution.joints; joint != null; joint = joint.next()) {
            setLatest(joint.domain(), joint.previous());
        }
        for (Speculative child = execution.children; child != null; ) {
            Speculative sibling = child.sibling;
            child.annihilated = true;
            worker.mail.route(child);
            child = sibling;
        }
        execution.release();
        execution.undone = true;
        event.started = false;
        worker.crew.workers[event.worker].throttle.undone++;
        if (!event.annihilated) {
            worker.mail.route(event);
        }
    }

    /** Puts back what an execution wrote. For one that was aborted, that is all there is to undo. */
    void restore(Execution execution) {
        new UndoLog(Objects.requireNonNull(execution.chunk), execution.referencesTop, execution.bitsTop).undoSegment();
        for (Speculative child = execution.children; child != null; child = child.sibling) {
            execution.event.target.sequence--;
        }
        if (!execution.skipped) {
            worker.counters.undoneEvents++;
        }
    }

    private static void setLatest(Domain domain, @Nullable Execution execution) {
        domain.latest = execution;
        domain.latestTime = execution == null ? -1 : execution.event.time;
    }
}
