package dev.weft.internal.history;

import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.jit.Isolated;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.placement.LoadSamples;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The pages of one worker, oldest first, and their fossil collection. That worker's thread owns it, and the coordinator
 * in a pause, unless a member says otherwise.
 */
@Isolated
public final class History {
    /** How many pages back a checkpoint may lie that a new execution shares. */
    private static final int REACH = 128;

    private static final long PAGE_BYTES = 128 << 10;

    /** Spares under so many others only serve bursts. In a long run each would come to keep the room that the largest one needed. */
    private static final int ROOMY_SPARES = 32;

    private final int worker;
    private final ExecutionIndex executionIndex;
    private final LoadSamples samples;
    private final List<HistoryPage> pages = new ArrayList<>();
    private final List<Spare> spares = new ArrayList<>();
    private HistoryPage current;
    private long serials;
    private long oldestShared;

    /** The pages before this position are wholly committed, and only kept for their checkpoints. */
    private int firstUncounted;

    /** Executions that GVT has not passed, and the memory of all pages. */
    public int size;

    public long bytes;

    /** The worker's share of what was allocated while it filled those pages. Whatever they keep alive beyond the committed state is part of it. */
    public long allocated;

    /** The coordinator reads it while the worker runs, for an estimate. */
    public long committed;

    public double lastCommittedTime;

    private record Spare(HistoryPage page, int slot) {}

    public History(int worker, ExecutionIndex executionIndex, LoadSamples samples) {
        this.worker = worker;
        this.executionIndex = executionIndex;
        this.samples = samples;
        current = open(null);
    }

    /** Returns the page for the next execution. */
    public HistoryPage page() {
        if (!hasRoomIn(current)) {
            current = open(current);
        }
        return current;
    }

    public boolean hasRoomIn(HistoryPage page) {
        return page == current && page.size < HistoryPage.CAPACITY && page.bytes <= PAGE_BYTES;
    }

    @OutOfLine
    private HistoryPage open(@Nullable HistoryPage model) {
        Spare spare = spares.isEmpty() ? null : spares.remove(spares.size() - 1);
        if (spare == null) {
            HistoryPage page = new HistoryPage();
            spare = new Spare(page, executionIndex.register(worker, page));
        }
        HistoryPage page = spare.page();
        page.open(model);
        page.serial = ++serials;
        page.needs = page.serial;
        page.timed = -1;
        page.base = ExecutionIndex.base(worker, spare.slot(), page.serial);
        oldestShared = Math.max(oldestShared, serials - REACH);
        pages.add(page);
        return page;
    }

    /** Adds the execution that the current page has just sealed, and returns its address. */
    public long add(long retainedBytes) {
        size++;
        bytes += retainedBytes;
        current.bytes += retainedBytes;
        return current.base + current.size++;
    }

    /** Counts what the worker has allocated for its latest executions. */
    public void addAllocated(long count) {
        allocated += count;
        current.allocated += count;
    }

    /** Notes how long the execution just added took, and which process's load that counts for once it is committed. */
    public void time(long nanos, int process) {
        current.timed = current.size - 1;
        current.timedNanos = nanos;
        current.timedProcess = process;
    }

    /** Whether the current page has room for such a note. */
    public boolean mayTime() {
        return current.timed < current.counted;
    }

    /** The serial of the current page. */
    public long serial() {
        return current.serial;
    }

    /** Lets the next execution share a checkpoint that was taken in the page with this serial, if that is still kept. */
    public boolean share(long serial) {
        if (serial < oldestShared) {
            return false;
        }
        current.needs = Math.min(current.needs, serial);
        return true;
    }

    /** Keeps the current page while later executions may share a checkpoint with its last one. */
    public void leaveOpen() {
        current.leftOpen = true;
    }

    /**
     * Commits executions before {@code horizon}. They are nearly in order, so unless the sweep must be thorough it leaves
     * each page at the first one that has to stay.
     */
    @OutOfLine
    public void collect(ScheduledEvent horizon, boolean thorough) {
        boolean allCounted = true;
        for (int i = firstUncounted; i < pages.size(); i++) {
            HistoryPage page = pages.get(i);
            count(page, horizon, thorough);
            allCounted &= page.counted == page.size && page != current;
            firstUncounted += allCounted ? 1 : 0;
        }
        assert size >= 0 : "an execution was counted twice";
        freePages();
    }

    /** Gives up all checkpoints and the current page, so that whatever is committed can be freed. */
    public void shed() {
        if (current.size > 0 || current.allocated > 0) {
            current = open(current);
        }
        oldestShared = current.serial;
    }

    @OutOfLine
    private void count(HistoryPage page, ScheduledEvent horizon, boolean thorough) {
        for (int index = page.counted; index < page.size; index++) {
            index = index == page.counted ? commitPlain(page, horizon.time) : index;
            if (index == page.size) {
                return;
            } else if (!page.is(index, HistoryPage.COUNTED)) {
                double time = page.time(index);
                boolean past = time < horizon.time
                        || (time == horizon.time && page.event(index).before(horizon));
                if (page.is(index, HistoryPage.UNDONE)) {
                    VarHandle.acquireFence();
                } else if (past) {
                    commit(page, index, time);
                } else if (thorough) {
                    continue;
                } else {
                    return;
                }
                page.mark(index, HistoryPage.COUNTED);
                size--;
            }
            page.counted += page.counted == index ? 1 : 0;
        }
    }

    /** Commits the executions at a page's front that lie before {@code time} and need nothing but counting. Returns the next. */
    private int commitPlain(HistoryPage page, double time) {
        int first = page.counted;
        int end = page.timed >= first ? page.timed : page.size;
        int index = first;
        double latest = lastCommittedTime;
        for (; index < end && page.isPlain(index) && page.time(index) < time; index++) {
            latest = page.time(index) > latest ? page.time(index) : latest;
        }
        lastCommittedTime = latest;
        page.counted = index;
        committed += index - first;
        size -= index - first;
        return index;
    }

    private void commit(HistoryPage page, int index, double time) {
        if (!page.is(index, HistoryPage.SKIPPED)) {
            committed++;
            lastCommittedTime = time > lastCommittedTime ? time : lastCommittedTime;
        }
        if (index == page.timed) {
            samples.add(page.timedProcess, page.timedNanos);
        }
        if (page.is(index, HistoryPage.CANCELS)) {
            for (int position = page.linksStart(index) + 1; position < page.linksEnd(index); position++) {
                if (page.ownLink(position) instanceof Effects effects) {
                    effects.cancelled.forEach(cancelled -> cancelled.action = null);
                }
            }
        }
    }

    @OutOfLine
    private void freePages() {
        int kept = 0;
        int freedEarly = 0;
        for (int i = 0; i < pages.size(); i++) {
            HistoryPage page = pages.get(i);
            if (page != current && page.counted == page.size && !(page.leftOpen && isShared(page, i))) {
                bytes -= page.bytes;
                allocated -= page.allocated;
                page.allocated = 0;
                spares.add(new Spare(page, ExecutionIndex.slotOf(page.base)));
                page.clear();
                if (spares.size() > ROOMY_SPARES) {
                    spares.get(spares.size() - 1 - ROOMY_SPARES).page().shrink();
                }
                freedEarly += i < firstUncounted ? 1 : 0;
            } else if (kept++ != i) {
                pages.set(kept - 1, page);
            }
        }
        while (pages.size() > kept) {
            pages.remove(pages.size() - 1);
        }
        firstUncounted -= freedEarly;
    }

    /** Whether coasting forward may still start in a committed page or pass through it. */
    private boolean isShared(HistoryPage page, int position) {
        if (page.serial >= oldestShared) {
            return true;
        }
        for (int i = Math.max(position + 1, firstUncounted); i < pages.size(); i++) {
            HistoryPage later = pages.get(i);
            if (later.counted < later.size && later.needs <= page.serial) {
                return true;
            }
        }
        return false;
    }

    /** Visits the events whose executions are neither undone nor committed. The workers must be paused. */
    public void forEachLive(Consumer<ScheduledEvent> visitor) {
        for (HistoryPage page : pages) {
            for (int index = page.counted; index < page.size; index++) {
                if (!page.is(index, HistoryPage.UNDONE | HistoryPage.COUNTED)) {
                    visitor.accept(page.event(index));
                }
            }
        }
    }
}
