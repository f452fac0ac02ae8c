package dev.weft.internal.kernel;

import dev.weft.internal.event.Agenda;
import dev.weft.internal.event.Occurrence;
import dev.weft.internal.event.ProcessDomain;
import dev.weft.internal.queue.LadderQueue;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The pending events, in one queue for each worker. As an agenda it serves the calling thread while workers pause. */
public final class Partition implements Agenda {
    private final LadderQueue[] queues;
    private short[] workerOfProcess = new short[0];

    public Partition(int workers) {
        queues = new LadderQueue[workers];
        Arrays.setAll(queues, worker -> new LadderQueue());
    }

    /** Gives each worker a block of consecutive ids, as processes that are added together tend to be neighbours. */
    public void place(int processes) {
        workerOfProcess = new short[processes];
        for (int id = 0; id < processes; id++) {
            workerOfProcess[id] = (short) ((long) id * queues.length / processes);
        }
    }

    short workerOf(int process) {
        return workerOfProcess[process];
    }

    LadderQueue queue(int worker) {
        return queues[worker];
    }

    @Override
    public Occurrence create(double time, int depth, int sender, long sequence, ProcessDomain target, Runnable action) {
        return new Speculative(time, depth, sender, sequence, target, action);
    }

    @Override
    public void add(Occurrence event) {
        short worker = workerOf(event.target.id);
        ((Speculative) event).worker = worker;
        queues[worker].add(event);
    }

    @Override
    public @Nullable Occurrence peek() {
        Occurrence earliest = null;
        for (LadderQueue queue : queues) {
            earliest = Occurrence.earlier(earliest, queue.peek());
        }
        return earliest;
    }

    @Override
    public void remove(Occurrence earliest) {
        queues[((Speculative) earliest).worker].remove(earliest);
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
    public void forEach(Consumer<Occurrence> visitor) {
        for (LadderQueue queue : queues) {
            queue.forEach(visitor);
        }
    }
}
