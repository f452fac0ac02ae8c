package dev.weft.internal.history;

import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.jit.OutOfLine;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One speculative run of an event, as a rollback sees it. The caller holds the lock of at least one of its domains. */
public record Execution(HistoryPage page, int index) {
    public ScheduledEvent event() {
        return page.event(index);
    }

    public long address() {
        return page.base + index;
    }

    public long previous() {
        return page.previous(index);
    }

    public boolean is(int flag) {
        return page.is(index, flag);
    }

    public @Nullable Runnable action() {
        return (Runnable) page.linked(page.linksStart(index));
    }

    /** Returns the links of one class: {@link ScheduledEvent} for the events that it scheduled, in that order. */
    @OutOfLine
    public <T> List<T> links(Class<T> type) {
        if (type != ScheduledEvent.class && !is(HistoryPage.INVOLVED)) {
            return List.of();
        }
        List<T> found = new ArrayList<>(2);
        for (int position = page.linksStart(index) + 1; position < page.linksEnd(index); position++) {
            Object link = page.linked(position);
            if (type.isInstance(link)) {
                found.add(type.cast(link));
            }
        }
        return found;
    }

    public void restore() {
        page.restore(index);
    }

    /** The last use of an execution: its page may be reused at any moment after this. */
    public void markUndone() {
        VarHandle.releaseFence();
        page.mark(index, HistoryPage.UNDONE);
    }
}
