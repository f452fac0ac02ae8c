package dev.weft.internal.placement;

import dev.weft.internal.event.PendingEventSet;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.queue.LadderQueue;
import dev.weft.internal.stats.SerialStep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The pending events, in one queue for each worker. As one pending event set it serves the calling thread while workers pause. */
public final class WorkerQueues implements PendingEventSet {
    private final LadderQueue[] queues;

    /**
     * Repeats what the domains hold, so that a sender need not read a domain that another core writes. An event that a
     * stale entry sends astray is passed on.
     */
    private short[] workerOfProcess = new short[0];

    /** The worker that has more than its share of the load, or -1. */
    private volatile int overloaded = -1;

    /** The queue in which {@link #peek} last found its event. */
    private int peeked;

    /** Whether all events are in the first queue. */
    private boolean gathered;

    /** How many workers have processes. Late ones are dealt to them in turn. */
    private int active;

    public WorkerQueues(int workers) {
        active = workers;
        queues = new LadderQueue[workers];
        Arrays.setAll(queues, worker -> new LadderQueue());
    }

    /** Gives each worker a block of consecutive ids, as processes that are added together tend to be neighbours. */
    public void place(List<ProcessControlBlock> processes) {
        workerOfProcess = new short[processes.size()];
        for (ProcessControlBlock process : processes) {
            bind(process, (int) ((long) process.id * queues.length / processes.size()));
        }
    }

    /** Moves a process whose lock the caller holds. Any worker can run any event, so those in queues may stay there. */
    public void bind(ProcessControlBlock process, int worker) {
        if (!process.late) {
            process.worker = (short) worker;
            workerOfProcess[process.id] = (short) worker;
        }
    }

    /** Says how many workers have processes from the next {@link #redistribute} on. */
    void use(int workers) {
        active = workers;
    }

    /** Moves the pending events to their processes' workers. */
    public void redistribute() {
        gathered = false;
        refill();
    }

    /** Keeps all events in one queue until {@link #redistribute}, which serves one thread faster. */
    public void gather() {
        if (!gathered) {
            gathered = true;
            refill();
        }
    }

    public boolean isGathered() {
        return gathered;
    }

    private void refill() {
        long startNanos = SerialStep.starts();
        peeked = 0;
        List<ScheduledEvent> events = new ArrayList<>((int) size());
        for (LadderQueue queue : queues) {
            queue.drain(events::add);
        }
        events.forEach(this::add);
        SerialStep.REBINDING.ends(startNanos);
    }

    public int workerOf(int process) {
        short[] table = workerOfProcess;
        return process < table.length ? table[process] : process % active;
    }

    /** The same for a thread that has the domain at hand. */
    public int workerOf(ProcessControlBlock process) {
        return process.late ? process.id % active : process.worker;
    }

    boolean welcomes(int worker) {
        return worker != overloaded;
    }

    void overloaded(int worker) {
        if (overloaded != worker) {
            overloaded = worker;
        }
    }

    public LadderQueue queue(int worker) {
        return queues[worker];
    }

    @Override
    public void add(ScheduledEvent event) {
        queues[gathered ? 0 : workerOf(event.target)].add(event);
    }

    @Override
    public @Nullable ScheduledEvent peek() {
        return gathered ? queues[0].peek() : peekAll();
    }

    @OutOfLine
    private @Nullable ScheduledEvent peekAll() {
        ScheduledEvent earliest = null;
        for (int worker = 0; worker < queues.length; worker++) {
            ScheduledEvent first = queues[worker].peek();
            if (first != null && (earliest == null || first.before(earliest))) {
                earliest = first;
                peeked = worker;
            }
        }
        return earliest;
    }

    @Override
    public void remove(ScheduledEvent earliest) {
        queues[peeked].remove(earliest);
    }

    /** Any thread may ask, for an estimate. */
    @Override
    public long size() {
        long size = 0;
        for (LadderQueue queue : queues) {
            size += queue.size();
        }
        return size;
    }

    @Override
    public void forEach(Consumer<ScheduledEvent> visitor) {
        for (LadderQueue queue : queues) {
            queue.forEach(visitor);
        }
    }
}
