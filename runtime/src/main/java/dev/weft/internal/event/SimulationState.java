package dev.weft.internal.event;

import dev.weft.internal.results.ResultTable;
import dev.weft.internal.results.TraceFile;
import dev.weft.internal.stats.Diagnostics;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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

    /** The domain of {@link #nextProcessId} and {@link #names}, so that events which add processes meet in it. */
    public final LockDomain processIds = new LockDomain(this);

    public int nextProcessId;

    /** All that have been given to processes, also to those that have been collected since. */
    private final Set<String> names = new HashSet<>();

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

    /** Whether actions are wrapped for the option {@code trace}, which holds on every node. Set before the first process is added. */
    public boolean traced;

    /** On a traced cluster, the line that added each process, by id. Each node makes the start events of its own processes. */
    public final Map<Integer, String> startSources = new HashMap<>();

    /** Takes the committed events, on the node that runs {@code main}. */
    public @Nullable TraceFile trace;

    /** Where {@code Results.record} goes in this simulation, if the option {@code results} is set. */
    public ResultTable.@Nullable SeedRow results;

    /** What an event or an effect has thrown, until the run that it ends has said so. */
    public @Nullable EventFailure failure;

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
    public ProcessControlBlock admit(Object process, @Nullable String name) {
        ProcessControlBlock domain = newDomain(process, name);
        population++;
        allWereDone &= !running;

        return domain;
    }

    /** Takes the next id, and the name. While workers run, the caller must have joined {@link #processIds}. */
    public ProcessControlBlock newDomain(Object process, @Nullable String name) {
        if (nextProcessId == Integer.MAX_VALUE) {
            throw new IllegalStateException(
                    process.getClass().getName() + " cannot be added, as all " + nextProcessId + " ids are used");
        } else if (name != null && !names.add(name)) {
            throw new IllegalArgumentException(process.getClass().getName() + " cannot be added as '" + name
                    + "': the simulation already has a process of that name");
        }
        return new ProcessControlBlock(this, nextProcessId++, name, process, begun);
    }

    /** Undoes the last {@link #newDomain}. */
    public void takeBack(ProcessControlBlock domain) {
        nextProcessId = domain.id;
        if (domain.name != null) {
            names.remove(domain.name);
        }
    }

    /** Adds a process and its start event, before the first run. */
    public ProcessControlBlock add(Object process, Runnable start) {
        return add(process, null, start);
    }

    public ProcessControlBlock add(Object process, @Nullable String name, Runnable start) {
        ProcessControlBlock domain = admit(process, name);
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
        ProcessControlBlock annex = new ProcessControlBlock(this, like.id, like.name, like.process, false);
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
