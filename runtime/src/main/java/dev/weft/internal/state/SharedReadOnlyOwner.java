package dev.weft.internal.state;

import dev.weft.hooks.Tracked;
import dev.weft.internal.event.DeferredOwner;
import dev.weft.internal.event.LockDomain;
import dev.weft.internal.event.SimulationState;
import org.jspecify.annotations.Nullable;

/**
 * The owner of objects that every process reads without a lock. A write to one runs alone. Each instance stands for the
 * objects of one class that were found through one field, which tend to be used alike.
 */
public final class SharedReadOnlyOwner {
    /** The owner of objects that JDK code reads unseen, and that must therefore never be written speculatively. */
    public static final SharedReadOnlyOwner PINNED = new SharedReadOnlyOwner(null);

    private static final int FREE_WRITES = 2;
    private static final int EVENTS_PER_FREE_WRITE = 20_000;
    private static final int RELEASES_BEFORE_ALL = 16;

    public final @Nullable SimulationState simulation;

    /** Changed only while the workers are paused. When false, the objects can be claimed. */
    public boolean shared = true;

    /** Whether its objects are shared because other processes kept reading them, and not from the start. */
    public boolean readMostly;

    private long writes;
    private int released;

    public SharedReadOnlyOwner(@Nullable SimulationState simulation) {
        this.simulation = simulation;
    }

    /**
     * Reconsiders the owner of an object that an event had to run alone for. A table that is seldom written stays shared.
     * Otherwise the object, and soon all of its kind, can be claimed by a process. The workers must be paused.
     *
     * @return whether the object has stopped being shared
     */
    public static boolean reconsider(Tracked object, SimulationState simulation) {
        Object owner = object.weft$owner();
        if (owner instanceof SharedReadOnlyOwner sharedOwner) {
            if (sharedOwner != PINNED
                    && ++sharedOwner.writes > FREE_WRITES + simulation.committedEvents / EVENTS_PER_FREE_WRITE) {
                object.weft$owner(null);
                sharedOwner.countRelease(simulation);
                return true;
            }
        } else if (owner instanceof LockDomain domain
                && domain.simulation == simulation
                && !(owner instanceof DeferredOwner)) {
            object.weft$owner(null);
        }
        return false;
    }

    /** Says that one of the objects has stopped being shared. After a few, all can be claimed. The workers must be paused. */
    public void countRelease(SimulationState by) {
        if (++released > RELEASES_BEFORE_ALL && shared && simulation == by) {
            shared = false;
            SideTable.refreshFilter(false);
        }
    }
}
