package dev.weft.internal.state;

import dev.weft.hooks.Journal;
import dev.weft.internal.jdk.CopiedClasses;
import dev.weft.internal.jdk.Kind;
import dev.weft.internal.jdk.Kinds;
import dev.weft.internal.jdk.Snapshots;
import dev.weft.internal.stats.SlowPathKind;
import dev.weft.internal.undo.Undo;
import java.util.Date;
import java.util.EnumMap;
import org.jspecify.annotations.Nullable;

/** The write barrier of {@link Kind#HOLDER} objects. */
public final class JdkHolderBarrier {
    /** Set once a JDK wrapper has taken a view of some EnumMap: there is no telling of which. */
    private static volatile boolean enumMapsPinned;

    private JdkHolderBarrier() {}

    static void read(Object holder, AccessTracker tracker) {
        Tag tag = tracker.jdk.tagOf(holder);
        boolean shared = tag.weft$owner() instanceof SharedReadOnlyOwner owner && owner.shared;
        // Threads that read one date at once only work out the same twice.
        if (CopiedClasses.isLazy(holder) && !(shared && holder instanceof Date)) {
            save(holder, Snapshots.WHOLE, null, tracker);
        } else {
            tracker.read(tag);
        }
    }

    /** @param key the only one that the write may change, or null */
    static void save(Object holder, int part, @Nullable Object key, AccessTracker tracker) {
        Tag tag = tracker.jdk.tagOf(holder);
        if (tag.weft$stamp() == tracker.stamp()) {
            return;
        }
        if (tracker.nonSpeculative) {
            tracker.acquire(tag, true);
            return;
        } else if (enumMapsPinned && holder instanceof EnumMap) {
            tracker.runAlone("writes an EnumMap after a view of one was wrapped by java.util.Collections");
        } else if (ModelThreads.areAlive() && CopiedClasses.isForThreads(holder)) {
            tracker.runAlone(
                    SlowPathKind.CONCURRENCY,
                    "changes a " + holder.getClass().getName() + ", which another thread of the model may use");
        }
        Journal journal = tracker.write(tag, tag.weft$owner());
        tag.written(tracker.stamp());
        if (CopiedClasses.readsUnseen(holder)) {
            tracker.runAlone(SlowPathKind.KEPT_JDK_OBJECT, "uses a kept matcher of a text that can change");
        }
        Undo undo = key != null ? CopiedClasses.ofKey(holder, key) : Snapshots.ofPart(holder, part);
        journal.putReference(undo != null ? undo : Snapshots.ofWhole(holder, tracker.log));
        if (undo == null) {
            tag.weft$stamp(tracker.stamp());
        }
    }

    /** Makes every later write to a holder run alone, because a JDK wrapper is about to read it with no barrier. */
    public static void pin(Object wrapped, @Nullable AccessTracker tracker) {
        Object object = CopiedClasses.behind(wrapped);
        Kind kind = Kinds.of(object.getClass());
        if (kind == Kind.VIEW && !enumMapsPinned) {
            ThreadContext.runAlone("wraps a view of an EnumMap");
            enumMapsPinned = true;
        } else if (kind == Kind.HOLDER) {
            Tag tag = SideTable.intern(object, null, 0);
            if (tag.weft$owner() != SharedReadOnlyOwner.PINNED) {
                if (tracker != null && (ClusterMode.ON || !tracker.jdk.isFresh(object))) {
                    tracker.runAlone("wraps a " + object.getClass().getName());
                }
                if (ClusterMode.ON) {
                    ClusterMode.heap().keep(object);
                }
                tag.weft$owner(SharedReadOnlyOwner.PINNED);
            }
        }
    }
}
