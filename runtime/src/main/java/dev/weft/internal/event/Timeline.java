package dev.weft.internal.event;

import dev.weft.internal.approximate.Approximations;
import dev.weft.internal.report.Findings;
import dev.weft.internal.state.Limbo;
import dev.weft.internal.state.ThreadContext;
import dev.weft.internal.state.WrittenFields;
import java.util.ArrayList;
import java.util.List;

/** The committed state of one simulation. It belongs to the thread that calls {@code run}. */
public final class Timeline implements Scheduler {
    private static final int OUTSIDE = -1;
    private static final int START_DEPTH = -1;

    public final long seed;
    public final List<ProcessControlBlock> processes = new ArrayList<>();
    public final Agenda agenda;

    public final Findings findings = new Findings();
    public final HeapWatch heap = new HeapWatch();
    public final Observers observers = new Observers();
    public final WrittenFields writtenFields = new WrittenFields();
    public final Approximations approximations = new Approximations();

    /** Replaced only while the workers are paused. */
    public Limbo limbo = new Limbo();

    /** The longest chain of events that may follow each other at one time. Set before the first run. */
    public int maxDepth = Integer.MAX_VALUE - 1;

    public double now;
    public long committedEvents;

    /** Whether a run is under way. Other threads read it. */
    public volatile boolean running;

    /** Set by the thread that shuts the JVM down, to end the run. */
    public volatile boolean shuttingDown;

    private final List<ScheduledEvent> early = new ArrayList<>();
    private boolean begun;
    private long outsideCalls;
    private int doneProcesses;

    public Timeline(long seed, Agenda agenda) {
        this.seed = seed;
        this.agenda = agenda;
    }

    /** Adds a process and its start event. */
    public ProcessControlBlock add(Object process, Runnable start) {
        if (begun) {
            throw new IllegalStateException(
                    process.getClass().getName() + " cannot be added after the simulation's first run began");
        }
        ProcessControlBlock domain = new ProcessControlBlock(this, processes.size(), process);
        processes.add(domain);
        early.add(new ScheduledEvent(0, START_DEPTH, domain.id, -1, domain, start));
        return domain;
    }

    /** Returns a domain of its own for work that is no event of the model's. It goes to the worker of {@code like}. */
    public ProcessControlBlock annex(ProcessControlBlock like) {
        ProcessControlBlock annex = new ProcessControlBlock(this, like.id, like.process);
        annex.worker = like.worker;
        return annex;
    }

    /** Closes the set of processes. Only now can the agenda place events, so those made before enter it here. */
    public void begin() {
        begun = true;
        for (ScheduledEvent event : early) {
            agenda.add(event);
        }
        early.clear();
    }

    /** Returns what takes the current thread's calls on this timeline's processes and events. */
    public Scheduler scheduler() {
        Runner runner = ThreadContext.runner();
        return runner != null && runner.timeline() == this ? runner : outside();
    }

    private Scheduler outside() {
        ThreadContext.runAlone("schedules or cancels in another Simulation");
        if (running && !observers.isCalling()) {
            throw new IllegalStateException("while a simulation runs, only its own events can schedule or cancel: "
                    + "not an onCommit effect, another thread or another simulation");
        }
        return this;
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
        return ++doneProcesses == processes.size();
    }

    /** Returns the share of the processes that are done. Any thread may ask, for an estimate. */
    public double doneShare() {
        return doneProcesses / Math.max(1.0, processes.size());
    }

    /** Lets a run that follows {@link Ending#DONE} go on until every process says so again. */
    public void forgetDone() {
        if (doneProcesses == processes.size()) {
            doneProcesses = 0;
            for (ProcessControlBlock process : processes) {
                process.done = false;
            }
        }
    }

    @Override
    public double now() {
        return now;
    }

    @Override
    public ScheduledEvent schedule(ProcessControlBlock target, int id, double time, int priority, Runnable action) {
        ScheduledEvent event = new ScheduledEvent(time, 0, priority, OUTSIDE, outsideCalls++, target, action);
        if (begun) {
            agenda.add(event);
        } else {
            early.add(event);
        }
        return event;
    }

    @Override
    public boolean cancel(ScheduledEvent event) {
        return agenda.cancel(event);
    }
}
