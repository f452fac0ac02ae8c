package dev.weft.internal.jdk;

import dev.weft.hooks.Journal;
import dev.weft.internal.state.Commons;
import dev.weft.internal.state.Dispersal;
import dev.weft.internal.state.SideTable;
import dev.weft.internal.state.Tag;
import dev.weft.internal.state.ThreadContext;
import dev.weft.internal.state.Tracker;
import dev.weft.internal.state.Undo;
import java.util.EnumMap;
import org.jspecify.annotations.Nullable;

/** The write barrier of {@link Kind#HOLDER} objects. */
public final class Holders {
    /** Set once a JDK wrapper has taken a view of some EnumMap: there is no telling of which. */
    private static volatile boolean enumMapsPinned;

    private Holders() {}

    static void save(Object holder, int part, Tracker tracker) {
        Tag tag = SideTable.intern(holder, null, 0);
        if (tag.weft$stamp() == tracker.stamp()) {
            return;
        }
        if (tracker.nonSpeculative) {
            tracker.acquire(tag, true);
            return;
        } else if (enumMapsPinned && holder instanceof EnumMap) {
            tracker.runAlone("writes an EnumMap after a view of one was wrapped by java.util.Collections");
        }
        Journal journal = tracker.write(tag, tag.weft$owner());
        tag.written(tracker.stamp());
        Undo undo = Snapshots.ofPart(holder, part);
        journal.putReference(undo != null ? undo : Snapshots.ofWhole(holder, tracker.log));
        if (undo == null) {
            tag.weft$stamp(tracker.stamp());
        }
    }

    /** Makes every later write to a holder run alone, because a JDK wrapper is about to read it with no barrier. */
    public static void pin(Object object, @Nullable Tracker tracker) {
        Kind kind = Kinds.of(object.getClass());
        if (kind == Kind.VIEW && !enumMapsPinned) {
            ThreadContext.runAlone("wraps a view of an EnumMap");
            enumMapsPinned = true;
        } else if (kind == Kind.HOLDER) {
            Tag tag = SideTable.intern(object, null, 0);
            if (tag.weft$owner() != Commons.PINNED) {
                if (tracker != null && (Dispersal.ON || !tracker.jdk.isFresh(object))) {
                    tracker.runAlone("wraps a " + object.getClass().getName());
                }
                if (Dispersal.ON) {
                    Dispersal.heap().keep(object);
                }
                tag.weft$owner(Commons.PINNED);
            }
        }
    }
}
