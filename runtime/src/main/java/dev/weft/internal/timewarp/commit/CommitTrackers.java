package dev.weft.internal.timewarp.commit;

import dev.weft.internal.event.LockDomain;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.state.AccessTracker;
import dev.weft.internal.state.Leases;
import dev.weft.internal.state.SlowPathHandler;
import dev.weft.internal.state.Stamps;
import dev.weft.internal.state.ThreadContext;
import dev.weft.internal.undo.UndoLog;
import java.util.Objects;
import org.agrona.collections.IntHashSet;
import org.jspecify.annotations.Nullable;

/** Supplies the trackers behind which the coordinator runs one kind of committed work. */
final class CommitTrackers {
    private final SlowPathHandler handler;
    private final LockDomain domain;
    private final @Nullable Leases leases;
    private final IntHashSet blocks = new IntHashSet();
    private @Nullable AccessTracker tracker;
    private int stampsLeft;

    CommitTrackers(SlowPathHandler handler, LockDomain domain, @Nullable Leases leases) {
        this.handler = handler;
        this.domain = domain;
        this.leases = leases;
    }

    /** Gives the current thread a tracker with a new stamp and an empty log, and returns it. */
    @OutOfLine
    AccessTracker begin(long identity) {
        AccessTracker current = tracker;
        if (current == null || --stampsLeft < 0 || current.nonSpeculative) {
            long last = current == null ? 0 : current.lastIssued();
            current = new AccessTracker(handler, domain, last, new UndoLog(), leases);
            tracker = current;
            stampsLeft = AccessTracker.CAPACITY - 1;
            blocks.add(Stamps.block(current.lastIssued()));
        }
        current.log.truncate(0);
        current.begin(domain, identity);
        current.staticStates = domain.simulation.deferredOwner.statics;
        ThreadContext.swapTracker(current);
        return current;
    }

    /** Whether such work has made or last saved an object with this stamp. */
    boolean haveIssued(long stamp) {
        return blocks.contains(Stamps.block(stamp));
    }

    AccessTracker latest() {
        return Objects.requireNonNull(tracker);
    }
}
