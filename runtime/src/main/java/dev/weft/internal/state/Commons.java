package dev.weft.internal.state;

import dev.weft.hooks.Tracked;
import dev.weft.internal.event.LockDomain;
import dev.weft.internal.event.Timeline;
import org.jspecify.annotations.Nullable;

/**
 * The owner of objects that every process reads without a lock. A write to one runs alone. Each instance stands for the
 * objects of one class that were found through one field, which tend to be used alike.
 */
public final class Commons {
    /** The owner of objects that JDK code reads unseen, and that must therefore never be written speculatively. */
    public static final Commons PINNED = new Commons(null);

    private static final int FREE_WRITES = 2;
    private static final int EVENTS_PER_FREE_WRITE = 20_000;
    private static final int RELEASES_BEFORE_ALL = 16;

    public final @Nullable Timeline timeline;

    /** Changed only while the workers are paused. When false, the objects can be claimed. */
    public boolean shared = true;

    private long writes;
    private int released;

    public Commons(@Nullable Timeline timeline) {
        this.timeline = timeline;
    }

    /**
     * Reconsiders the owner of an object that an event had to run alone for. A table that is seldom written stays shared.
     * Otherwise the object, and soon all of its kind, can be claimed by a process. The workers must be paused.
     *
     * @return whether the object has stopped being shared
     */
    public static boolean reconsider(Tracked object, Timeline timeline) {
        Object owner = object.weft$owner();
        if (owner instanceof Commons commons) {
            if (commons != PINNED
                    && ++commons.writes > FREE_WRITES + timeline.committedEvents / EVENTS_PER_FREE_WRITE) {
                object.weft$owner(null);
                if (++commons.released > RELEASES_BEFORE_ALL && commons.shared && commons.timeline == timeline) {
                    commons.shared = false;
                    SideTable.refreshFilter(false);
                }
                return true;
            }
        } else if (owner instanceof LockDomain domain && domain.timeline == timeline) {
            object.weft$owner(null);
        }
        return false;
    }
}
