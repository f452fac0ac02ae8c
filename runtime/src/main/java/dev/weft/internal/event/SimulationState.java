package dev.weft.internal.event;

import dev.weft.internal.stats.Diagnostics;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The committed state of one simulation. It belongs to the thread that calls {@code run}. */
public final class SimulationState implements Scheduler {
    private static final int OUTSIDE = -1;
    private static final int START_DEPTH = -1;

    public final long seed;
    public final SeedUse seedUse;

    /** Those that were added before the first run began, by id. */
    public final List<ProcessControlBlock> processes = new ArrayList<>();

    public final PendingEventSet pendingEvents;

    public final Diagnostics diagnostics = new Diagnostics();
    public final HeapWatch heap = new HeapWatch();
    public final Observers observers = new Observers();
    public final WrittenFields writtenFields = new WrittenFields();

    public final DeferredOwner deferredOwner = new DeferredOwner(this);

    /** The domain of {@link #nextProcessId}, so that events which add processes meet in it. */
    public final LockDomain processIds = new LockDomain(this);

    public int nextProcessId;

    /** How many processes the committed events have left added. */
    public int population;

    /** Null unless the option is {@code ties=fifo}. Set before the first process is added. */
    public @Nullable FifoOrder fifo;

    /** How many simulations had begun on its thread before it. */
    public long ordinal;

    /** Why a process that was added late keeps the rest of the run on one thread. */
    public @Nullable String barredBy;

    /** Rises when the processes must say anew that they are done. */
    int doneRound = 1;

    /** Set before the first run. */
    public EventInterceptor interceptor = EventInterceptor.NONE;

    /** Replaced only while the workers are paused. */
    public UnresolvedOwner unresolvedOwner = new UnresolvedOwner();

    /** The longest chain of events that may follow each other at one time. Set before the first run. */
    public int maxDepth = Integer.MAX_VALUE - 1;

    /** Whether the run under way ends with its last event although it has a limit, which is that of the option {@code until}. */
    public boolean endsWithLastEvent;

    public double now;
    public long committedEvents;

    /** Whether a run is under way. Other threads read it. */
    public volatile boolean running;

    /** The thread that has called {@code run} last. */
    public @Nullable Thread caller;

    /** Set by the thread that shuts the JVM down, to end the run. */
    public volatile boolean shuttingDown;

    private final Function<SimulationState, Scheduler> schedulers;
    private final List<ScheduledEvent> early = new ArrayList<>();
    private boolean begun;
    private long outsideCalls;
    private int doneProcesses;
    private boolean allWereDone;

    /** @param schedulers finds what takes the calls of the thread that asks */
    public SimulationState(long seed, PendingEventSet pendingEvents, Function<SimulationState, Scheduler> schedulers) {
        this.schedulers = schedulers;
        this.seed = seed;
        seedUse = new SeedUse(seed);
        this.pendingEvents = pendingEvents;
    }

    @Override
    public ProcessControlBlock admit(Object process) {
        ProcessControlBlock domain = newDomain(process);
        population++;
        allWereDone &= !running;

        return domain;
    }

    /** Takes the next id. While workers run, the caller must have joined {@link #processIds}. */
    public ProcessControlBlock newDomain(Object process) {
        if (nextProcessId == Integer.MAX_VALUE) {
            throw new IllegalStateException(
                    process.getClass().getName() + " cannot be added, as all " + nextProcessId + " ids are used");
        }
        return new ProcessControlBlock(this, nextProcessId++, process, begun);
    }

    /** Adds a process and its start event, before the first run. */
    public ProcessControlBlock add(Object process, Runnable start) {
        ProcessControlBlock domain = admit(process);
        processes.add(domain);
        enter(new ScheduledEvent(now, START_DEPTH, domain.id, -1, domain, start), start);
        return domain;
    }

    public boolean hasBegun() {
        return begun;
    }

    public boolean hasLateProcesses() {
        return population > processes.size();
    }

    /** Returns how many events will run if nothing cancels them. */
    public long countPending() {
        return begun
                ? pendingEvents.countLive()
                : early.stream().filter(event -> !event.dead()).count();
    }

    /** Returns a domain of its own for work that is no event of the model's. It goes to the worker of {@code like}. */
    public ProcessControlBlock annex(ProcessControlBlock like) {
        ProcessControlBlock annex = new ProcessControlBlock(this, like.id, like.process, false);
        annex.worker = like.worker;
        return annex;
    }

    /** Closes the list of processes. Only now can the pending event set place events, so those made before enter it here. */
    public void begin() {
        begun = true;
        for (ScheduledEvent event : early) {
            pendingEvents.add(event);
        }
        early.clear();
    }

    /** Returns what takes the current thread's calls on this simulation's processes and events. */
    Scheduler scheduler() {
        return schedulers.apply(this);
    }

    /** Returns the depth of an event that one of {@code depth} schedules for its own time, if that is within the limit. */
    public int depthAfter(int depth, ProcessControlBlock sender, double time) {
        if (depth >= maxDepth) {
            throw new IllegalStateException("time stands still at " + time + ": " + maxDepth
                    + " events in a row have each scheduled the next with no delay, the last in " + sender
                    + " (raise weft.maxdepth if they are meant to)");
        }
        return depth + 1;
    }

    /** Counts one more process as done. Returns true for the last one. */
    public boolean countDone() {
        allWereDone = ++doneProcesses == population;
        return allWereDone;
    }

    /** Returns the share of the processes that are done. Any thread may ask, for an estimate. */
    public double doneShare() {
        return doneProcesses / Math.max(1.0, population);
    }

    /** Lets a run that follows {@link Ending#DONE} go on until every process says so again. */
    public void forgetDone() {
        if (allWereDone) {
            allWereDone = false;
            doneProcesses = 0;
            doneRound++;
        }
    }

    @Override
    public double now() {
        return now;
    }

    @Override
    public ScheduledEvent schedule(ProcessControlBlock target, int id, double time, int priority, Runnable action) {
        return enter(new ScheduledEvent(time, 0, priority, OUTSIDE, outsideCalls++, target, action), action);
    }

    private @Nullable ScheduledEvent earliestLive() {
        ScheduledEvent earliest = pendingEvents.peek();
        while (earliest != null && earliest.dead()) {
            pendingEvents.remove(earliest);
            earliest = pendingEvents.peek();
        }
        return earliest;
    }

    private ScheduledEvent enter(ScheduledEvent key, Runnable action) {
        ScheduledEvent event =
                fifo == null ? key : fifo.scheduledBeside(key.time == now ? earliestLive() : null, key, action);
        if (begun) {
            pendingEvents.add(event);
        } else {
            early.add(event);
        }
        return event;
    }

    @Override
    public boolean cancel(ScheduledEvent event) {
        return pendingEvents.cancel(event);
    }
}
