package dev.weft.internal.timewarp.rollback;

import dev.weft.internal.event.LockDomain;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.history.CrossStateLink;
import dev.weft.internal.history.Effects;
import dev.weft.internal.history.Execution;
import dev.weft.internal.history.ExecutionIndex;
import dev.weft.internal.history.HistoryPage;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.stats.Counter;
import dev.weft.internal.stats.Counters;
import dev.weft.internal.timewarp.locking.DomainLocks;
import dev.weft.internal.timewarp.messaging.MessageRouter;
import dev.weft.internal.timewarp.spi.KernelListener;
import dev.weft.internal.timewarp.tuning.OptimismThrottle;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Undoes executions, of any worker. An execution is undone when it is the latest in every domain that it joined, so those
 * after it go first. Each step leaves the histories consistent, so a rollback that cannot get a lock can simply stop. The
 * locks stay with the worker's {@link DomainLocks}.
 */
public final class Rollback {
    private final ExecutionIndex executionIndex;
    private final DomainLocks locks;
    private final MessageRouter router;
    private final CoastForward coasting;
    private final OptimismThrottle[] throttles;
    private final Counters counters;
    private final KernelListener.Holder monitor;
    private final Deque<Execution> stack = new ArrayDeque<>();

    /** The processes that have been left between two checkpoints, and must coast forward before the locks go. */
    private final List<ProcessControlBlock> stranded = new ArrayList<>();

    /** Undone executions whose pages must not be freed until then. */
    private final List<Execution> pending = new ArrayList<>();

    /** @param throttles those of all workers by index, as an undone execution counts against the worker that ran it */
    public Rollback(
            ExecutionIndex executionIndex,
            DomainLocks locks,
            MessageRouter router,
            CoastForward coasting,
            OptimismThrottle[] throttles,
            Counters counters,
            KernelListener.Holder monitor) {
        this.executionIndex = executionIndex;
        this.locks = locks;
        this.router = router;
        this.coasting = coasting;
        this.throttles = throttles;
        this.counters = counters;
        this.monitor = monitor;
    }

    /** Undoes all that is not before {@code event} in a locked domain. Returns false if a lock could not be had. */
    public boolean rollBackTo(LockDomain domain, ScheduledEvent event) {
        return event.time > domain.latestTime || rollBackIfAhead(domain, event, event);
    }

    @OutOfLine
    private boolean rollBackIfAhead(LockDomain domain, ScheduledEvent event, ScheduledEvent as) {
        if (!isAhead(domain, event)) {
            return true;
        }
        counters.increment(Counter.ROLLBACKS);
        monitor.listener.rollbackStarts(domain, event);
        boolean undone;
        do {
            undone = undoWithDependants(executionIndex.at(domain.latest), as);
        } while (undone && isAhead(domain, event));
        coast();
        monitor.listener.rollbackEnds(domain, event);
        return undone;
    }

    public boolean isAhead(LockDomain domain, ScheduledEvent event) {
        ScheduledEvent latest = executionIndex.eventAt(domain.latest);
        return latest != null && !latest.before(event);
    }

    /**
     * Makes sure that an event is not executed. Returns false if a lock could not be had.
     *
     * @param as the event on whose behalf locks are taken
     */
    @OutOfLine
    public boolean retract(ScheduledEvent event, ScheduledEvent as) {
        ProcessControlBlock target;
        do {
            target = event.target;
            if (!locks.take(target, as)) {
                return false;
            }
        } while (target != event.target);
        return !event.started || rollBackIfAhead(target, event, as);
    }

    @OutOfLine
    private boolean undoWithDependants(Execution first, ScheduledEvent as) {
        stack.clear();
        stack.push(first);
        while (!stack.isEmpty()) {
            Execution execution = stack.getFirst();
            List<CrossStateLink> joints = execution.links(CrossStateLink.class);
            if (!lockAll(execution, joints, as)) {
                return false;
            }
            long later = laterThan(execution, joints);
            if (later != 0) {
                stack.push(executionIndex.at(later));
            } else {
                undo(stack.pop(), joints);
            }
        }
        return true;
    }

    private boolean lockAll(Execution execution, List<CrossStateLink> joints, ScheduledEvent as) {
        boolean locked = locks.take(execution.event().target, as);
        for (int i = 0; locked && i < joints.size(); i++) {
            locked = locks.take(joints.get(i).domain(), as);
        }
        return locked;
    }

    /** Returns the address of an execution that follows this one in one of its domains, or 0. */
    private static long laterThan(Execution execution, List<CrossStateLink> joints) {
        long address = execution.address();
        long latest = execution.event().target.latest;
        for (int i = 0; latest == address && i < joints.size(); i++) {
            latest = joints.get(i).domain().latest;
        }
        return latest == address ? 0 : latest;
    }

    @OutOfLine
    private void undo(Execution execution, List<CrossStateLink> joints) {
        ScheduledEvent event = execution.event();
        assert laterThan(execution, joints) == 0 : "an execution is undone before one that follows it";
        for (ScheduledEvent child : restore(execution)) {
            child.annihilated = true;
            router.route(child);
        }
        setLatest(event.target, execution.previous(), event);
        for (CrossStateLink joint : joints) {
            setLatest(joint.domain(), joint.previous(), event);
        }
        for (Effects effects : execution.links(Effects.class)) {
            effects.undone = true;
        }
        throttles[ExecutionIndex.workerOf(execution.address())].undone++;
        if (execution.is(HistoryPage.CONTINUES)) {
            // The pages that coasting reads are only kept for as long as this execution counts.
            pending.add(execution);
        } else {
            execution.markUndone();
        }
        if (!event.annihilated) {
            router.route(event);
        }
    }

    /** Undoes an execution that was aborted, and so is in no history and has let out no event. */
    @OutOfLine
    public void abandon(Execution execution) {
        counters.increment(Counter.ROLLBACKS);
        restore(execution);
        coast();
    }

    /** Puts back what an execution changed, and returns the events that it scheduled. */
    @OutOfLine
    private List<ScheduledEvent> restore(Execution execution) {
        ScheduledEvent event = execution.event();
        ProcessControlBlock home = event.target;
        execution.restore();
        List<ScheduledEvent> children = execution.links(ScheduledEvent.class);
        home.sequence -= children.size();
        event.action = execution.action();
        event.started = false;
        counters.add(Counter.UNDONE_EVENTS, execution.is(HistoryPage.SKIPPED) ? 0 : 1);
        if (home.checkpointing != null) {
            home.checkpointing.rolledBack();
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

    private static void setLatest(LockDomain domain, long address, ScheduledEvent undone) {
        domain.latest = address;
        domain.latestTime = undone.time;
    }
}
