package dev.weft.internal.history;

import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.jit.Isolated;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.undo.Nulls;
import dev.weft.internal.undo.UndoLog;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A run of one worker's executions. An execution is no object but an address, so a domain can point to it without the
 * collector's write barrier, and is guarded by the locks of its domains. Arrays of numbers are reused for good. Arrays of
 * references are replaced while they are still young, because storing into an old one takes a fence and makes work for the
 * collector's threads.
 */
@Isolated
public final class HistoryPage {
    /** The execution only marks the passing of a cancelled event, so that undoing the cancellation brings that back. */
    public static final int SKIPPED = 1;

    /** It shares a checkpoint with the execution before it, so the state between them must be had by coasting forward. */
    public static final int CONTINUES = 2;

    /** Its links include a {@link CrossStateLink} or {@link Effects}. */
    public static final int INVOLVED = 4;

    /** It has cancelled events, which die when it is committed. */
    public static final int CANCELS = 32;

    static final int UNDONE = 8;
    static final int COUNTED = 16;

    static final int INDEX_BITS = 7;
    static final int CAPACITY = 1 << INDEX_BITS;

    /** Each use lasts about a millisecond, so few of them come after a collection. */
    private static final int USES_OF_REFERENCES = 24;

    private static final int WORDS = 4;
    private static final int TIME = 1;
    private static final int LOG_END = 2;

    /** The end of the links in the high half, and the flags in the low. */
    private static final int MARKS = 3;

    public final UndoLog log = new UndoLog();

    private static final ScheduledEvent[] NO_EVENTS = new ScheduledEvent[CAPACITY];

    @Nullable
    ScheduledEvent[] events = NO_EVENTS;

    private final long[] records = new long[WORDS * CAPACITY];

    /** For each execution its action, then the events that it scheduled, its joints and its effects, in any order. */
    private @Nullable Object[] links = NO_EVENTS;

    private int linksTop;
    private int usesLeft;

    /** The address of the first execution, or 0 while the page is free. It tells a stale address from a live one. */
    volatile long base;

    // The rest is the worker's own.
    int size;
    int counted;
    long serial;
    long bytes;

    /** See {@link History#allocated}. */
    long allocated;

    /** The serial of the oldest page in which a checkpoint of one of these executions was taken. */
    long needs;

    /** Whether a later execution may share a checkpoint with one of these. */
    boolean leftOpen;

    /** The time that one execution took, if {@link #timed} is its index. */
    long timedNanos;

    int timed;
    int timedProcess;

    /** Starts the next execution. */
    public void begin(ScheduledEvent event, @Nullable Runnable action) {
        events[size] = event;
        link(action);
    }

    /** The event of the execution that has begun. */
    public ScheduledEvent running() {
        return event(size);
    }

    public @Nullable Runnable runningAction() {
        return (Runnable) links[linksStart(size)];
    }

    public void link(@Nullable Object link) {
        if (linksTop == links.length) {
            growLinks();
        }
        links[linksTop++] = link;
    }

    @OutOfLine
    private void growLinks() {
        @Nullable Object[] grown = Arrays.copyOf(links, 2 * linksTop);
        // Pairs with the fence in linked.
        VarHandle.releaseFence();
        links = grown;
    }

    /** Writes the record of the execution that has begun, and returns its index. */
    public int seal(long previous, double time, int flags) {
        int at = WORDS * size;
        records[at] = previous;
        records[at + TIME] = Double.doubleToRawLongBits(time);
        records[at + LOG_END] = log.position();
        records[at + MARKS] = (long) linksTop << Integer.SIZE | flags;
        return size;
    }

    /** Forgets the execution that has begun. */
    public void discard() {
        int start = linksStart(size);
        Arrays.fill(links, start, linksTop, null);
        linksTop = start;
        log.truncate(logStart(size));
        events[size] = null;
    }

    public ScheduledEvent event(int index) {
        return Objects.requireNonNull(events[index]);
    }

    /** The address of the execution before this one in the history of its event's own process. */
    public long previous(int index) {
        return records[WORDS * index];
    }

    double time(int index) {
        return Double.longBitsToDouble(records[WORDS * index + TIME]);
    }

    public boolean is(int index, int flags) {
        return (records[WORDS * index + MARKS] & flags) != 0;
    }

    boolean isPlain(int index) {
        return !is(index, SKIPPED | CANCELS | UNDONE | COUNTED);
    }

    void mark(int index, int flag) {
        records[WORDS * index + MARKS] |= flag;
    }

    public int linksStart(int index) {
        return index == 0 ? 0 : linksEnd(index - 1);
    }

    public int linksEnd(int index) {
        return (int) (records[WORDS * index + MARKS] >>> Integer.SIZE);
    }

    public @Nullable Object linked(int position) {
        @Nullable Object[] all = links;
        VarHandle.acquireFence();
        return all[position];
    }

    /** For the page's own worker, which needs no fence. */
    public @Nullable Object ownLink(int position) {
        return links[position];
    }

    private long logStart(int index) {
        return index == 0 ? 0 : records[WORDS * (index - 1) + LOG_END];
    }

    /** Puts back what an execution saved. */
    public void restore(int index) {
        log.undo(logStart(index), records[WORDS * index + LOG_END]);
    }

    /** Makes a free page ready for about as much as {@code model} holds. */
    void open(@Nullable HistoryPage model) {
        if (--usesLeft >= 0) {
            return;
        }
        usesLeft = USES_OF_REFERENCES;
        events = new ScheduledEvent[CAPACITY];
        links = new Object
                [model == null ? 3 * CAPACITY : Math.min(16 * CAPACITY, model.linksTop + model.linksTop / 8 + 8)];
        log.open(model == null ? null : model.log);
    }

    /** Gives up the room that a free page has grown. */
    void shrink() {
        events = NO_EVENTS;
        links = NO_EVENTS;
        usesLeft = 0;
        log.shrink();
    }

    @OutOfLine
    void clear() {
        base = 0;
        VarHandle.releaseFence();
        System.arraycopy(NO_EVENTS, 0, events, 0, CAPACITY);
        Nulls.fill(links, linksTop);
        log.clear();
        linksTop = 0;
        size = 0;
        counted = 0;
        bytes = 0;
        leftOpen = false;
    }
}
