package dev.weft.internal.history;

import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.jit.OutOfLine;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** Finds the executions of all workers by address. An address is a generation, a worker, a page's slot and an index. */
public final class ExecutionIndex {
    private static final int SLOT_BITS = 16;
    private static final int WORKER_BITS = 10;
    private static final int WORKER_SHIFT = HistoryPage.INDEX_BITS + SLOT_BITS;
    private static final int GENERATION_SHIFT = WORKER_SHIFT + WORKER_BITS;
    private static final int INDEX_MASK = HistoryPage.CAPACITY - 1;

    private final AtomicReferenceArray<HistoryPage[]> pages;

    public ExecutionIndex(int workers) {
        pages = new AtomicReferenceArray<>(workers);
        for (int worker = 0; worker < workers; worker++) {
            pages.set(worker, new HistoryPage[0]);
        }
    }

    /** Gives a worker's new page a slot for good, and returns it. */
    int register(int worker, HistoryPage page) {
        HistoryPage[] own = pages.get(worker);
        int taken = own.length;
        if (taken == 1 << SLOT_BITS) {
            throw new IllegalStateException("a worker's history has more pages than an address can name");
        }
        own = Arrays.copyOf(own, taken + 1);
        own[taken] = page;
        pages.set(worker, own);
        return taken;
    }

    /** The generation wraps after 2^31 pages, when no address of that age can be looked at: its time is long past. */
    static long base(int worker, int slot, long serial) {
        long generation = 1 + serial % Integer.MAX_VALUE;
        return generation << GENERATION_SHIFT | (long) worker << WORKER_SHIFT | (long) slot << HistoryPage.INDEX_BITS;
    }

    public static int workerOf(long address) {
        return (int) (address >>> WORKER_SHIFT) & ((1 << WORKER_BITS) - 1);
    }

    static int slotOf(long address) {
        return (int) (address >>> HistoryPage.INDEX_BITS) & ((1 << SLOT_BITS) - 1);
    }

    private HistoryPage pageOf(long address) {
        return pages.get(workerOf(address))[slotOf(address)];
    }

    /** Returns the event of an execution, or null if there is none or it has been collected. */
    @OutOfLine
    public @Nullable ScheduledEvent eventAt(long address) {
        if (address == 0) {
            return null;
        }
        HistoryPage page = pageOf(address);
        ScheduledEvent event = page.events[(int) address & INDEX_MASK];
        // The page's worker may be reusing it. Pairs with the fence in Page.clear.
        VarHandle.acquireFence();
        return page.base == (address & ~(long) INDEX_MASK) ? event : null;
    }

    /** Returns an execution that cannot have been collected. */
    @OutOfLine
    public Execution at(long address) {
        HistoryPage page = pageOf(address);
        if (page.base != (address & ~(long) INDEX_MASK)) {
            throw new IllegalStateException("a rollback reached an execution that was already collected");
        }
        return new Execution(page, (int) address & INDEX_MASK);
    }
}
