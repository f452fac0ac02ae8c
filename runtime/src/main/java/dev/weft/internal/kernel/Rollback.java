package dev.weft.internal.kernel;

import dev.weft.internal.event.Domain;
import dev.weft.internal.event.Occurrence;
import dev.weft.internal.event.ProcessDomain;
import dev.weft.internal.event.Timeline;
import dev.weft.internal.history.Directory;
import dev.weft.internal.history.Effects;
import dev.weft.internal.history.Execution;
import dev.weft.internal.history.HistoryPage;
import dev.weft.internal.history.Joint;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.saving.Checkpointing;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Undoes executions, of any worker. An execution is undone when it is the latest in every domain that it joined, so those
 * after it go first. Each step leaves the histories consistent, so a rollback that cannot get a lock can simply stop. The
 * locks stay with the worker's {@link DomainLocks}.
 */
final class Rollback {
    private final Worker worker;
    private final Directory directory;
    private final Coasting coasting;
    private final Deque<Execution> stack = new ArrayDeque<>();

    /** The processes that have been left between two checkpoints, and must coast forward before the locks go. */
    private final List<ProcessDomain> stranded = new ArrayList<>();

    /** Undone executions whose pages must not be freed until then. */
    private final List<Execution> pending = new ArrayList<>();

    Rollback(Worker worker, Timeline timeline) {
        this.worker = worker;
        directory = worker.crew.directory;
        coasting = new Coasting(worker, timeline);
    }

    /** Undoes all that is not before {@code event} in a locked domain. Returns false if a lock could not be had. */
    boolean rewind(Domain domain, Occurrence event) {
        return event.time > domain.latestTime || rewindIfAhead(domain, event, event);
    }

    @OutOfLine
    private boolean rewindIfAhead(Domain domain, Occurrence event, Occurrence as) {
        if (!isAhead(domain, event)) {
            return true;
        }
        worker.counters.rollbacks++;
        Probe probe = worker.probe;
        if (probe != null) {
            probe.conflicts.rollbackStarts(domain, event);
        }
        boolean undone;
        do {
            undone = undoWithDependants(directory.at(domain.latest), as);
        } while (undone && isAhead(domain, event));
        coast();
        if (probe != null) {
            probe.conflicts.rollbackEnds(domain, event);
        }
        return undone;
    }

    boolean isAhead(Domain domain, Occurrence event) {
        Occurrence latest = directory.eventAt(domain.latest);
        return latest != null && !latest.before(event);
    }

    /**
     * Makes sure that an event is not executed. Returns false if a lock could not be had.
     *
     * @param as the event on whose behalf locks are taken
     */
    @OutOfLine
    boolean retract(Occurrence event, Occurrence as) {
        ProcessDomain target;
        do {
            target = event.target;
            if (!worker.locks.take(target, as)) {
                return false;
            }
        } while (target != event.target);
        return !event.started || rewindIfAhead(target, event, as);
    }

    @OutOfLine
    private boolean undoWithDependants(Execution first, Occurrence as) {
        stack.clear();
        stack.push(first);
        while (!stack.isEmpty()) {
            Execution execution = stack.getFirst();
            List<Joint> joints = execution.links(Joint.class);
            if (!lockAll(execution, joints, as)) {
                return false;
            }
            long later = laterThan(execution, joints);
            if (later != 0) {
                stack.push(directory.at(later));
            } else {
                undo(stack.pop(), joints);
            }
        }
        return true;
    }

    private boolean lockAll(Execution execution, List<Joint> joints, Occurrence as) {
        boolean locked = worker.locks.take(execution.event().target, as);
        for (int i = 0; locked && i < joints.size(); i++) {
            locked = worker.locks.take(joints.get(i).domain(), as);
        }
        return locked;
    }

    /** Returns the address of an execution that follows this one in one of its domains, or 0. */
    private static long laterThan(Execution execution, List<Joint> joints) {
        long address = execution.address();
        long latest = execution.event().target.latest;
        for (int i = 0; latest == address && i < joints.size(); i++) {
            latest = joints.get(i).domain().latest;
        }
        return latest == address ? 0 : latest;
    }

    @OutOfLine
    private void undo(Execution execution, List<Joint> joints) {
        Occurrence event = execution.event();
        for (Occurrence child : restore(execution)) {
            child.annihilated = true;
            worker.router.route(child);
        }
        setLatest(event.target, execution.previous(), event);
        for (Joint joint : joints) {
            setLatest(joint.domain(), joint.previous(), event);
        }
        for (Effects effects : execution.links(Effects.class)) {
            effects.undone = true;
        }
        worker.crew.workers[Directory.workerOf(execution.address())].throttle.undone++;
        if (execution.is(HistoryPage.CONTINUES)) {
            // The pages that coasting reads are only kept for as long as this execution counts.
            pending.add(execution);
        } else {
            execution.markUndone();
        }
        if (!event.annihilated) {
            worker.router.route(event);
        }
    }

    /** Undoes an execution that was aborted, and so is in no history and has let out no event. */
    @OutOfLine
    void abandon(Execution execution) {
        worker.counters.rollbacks++;
        restore(execution);
        coast();
    }

    /** Puts back what an execution changed, and returns the events that it scheduled. */
    @OutOfLine
    private List<Occurrence> restore(Execution execution) {
        Occurrence event = execution.event();
        ProcessDomain home = event.target;
        execution.restore();
        List<Occurrence> children = execution.links(Occurrence.class);
        home.sequence -= children.size();
        event.action = execution.action();
        event.started = false;
        worker.counters.undoneEvents += execution.is(HistoryPage.SKIPPED) ? 0 : 1;
        if (home.checkpointing instanceof Checkpointing state) {
            state.rolledBack();
            stranded.remove(home);
            if (execution.is(HistoryPage.CONTINUES)) {
                stranded.add(home);
            }
        }
        return children;
    }

    @OutOfLine
    private void coast() {
        for (int i = 0; i < stranded.size(); i++) {
            coasting.repair(stranded.get(i));
        }
        stranded.clear();
        for (int i = 0; i < pending.size(); i++) {
            pending.get(i).markUndone();
        }
        pending.clear();
    }

    private static void setLatest(Domain domain, long address, Occurrence undone) {
        domain.latest = address;
        domain.latestTime = undone.time;
    }
}
