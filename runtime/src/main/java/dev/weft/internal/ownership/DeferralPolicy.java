package dev.weft.internal.ownership;

import dev.weft.LogicalProcess;
import dev.weft.hooks.Tracked;
import dev.weft.internal.event.DeferredOwner;
import dev.weft.internal.event.LockDomain;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.event.StaticField;
import dev.weft.internal.state.DeferralSite;
import dev.weft.internal.state.SharedReadOnlyOwner;
import dev.weft.internal.stats.SlowPath;
import dev.weft.internal.stats.SlowPathKind;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides which objects and static fields are targets of deferred updates. One becomes a target when several processes keep updating it,
 * and stops being one when events use it in other ways too often. Only speed depends on this. The coordinator changes it while the
 * workers are paused.
 */
public final class DeferralPolicy {
    static final int FIRST_THRESHOLD = 64;

    private static final int MOST_THRESHOLD = 1 << 28;
    private static final int FREE_PAUSES = 3;
    private static final int EVENTS_PER_FREE_WRITE = 20_000;
    private static final int EVENTS_PER_FREE_READ = 1000;
    private static final int FREE_FAILURES = 32;
    private static final int MOST_REMEMBERED = 1 << 16;

    private final SimulationState simulation;
    private final DeferredOwner owner;
    private final IdentityHashMap<Tracked, Target> targets = new IdentityHashMap<>();
    private final Set<Tracked> refused = Collections.newSetFromMap(new IdentityHashMap<>());
    private int threshold = FIRST_THRESHOLD;

    private static final class Target {
        final long sinceEvents;
        int reads;

        Target(long sinceEvents) {
            this.sinceEvents = sinceEvents;
        }
    }

    public DeferralPolicy(SimulationState simulation) {
        this.simulation = simulation;
        owner = simulation.deferredOwner;
    }

    /** The weight of updates that makes an object a candidate. It doubles with each one that turned out to be read. */
    int threshold() {
        return threshold;
    }

    boolean hasRefused(Tracked object) {
        return refused.contains(object);
    }

    /** Takes the reason why an event runs alone. Returns whether something has changed that may spare later events the same. */
    public boolean ranAlone(SlowPath path, @Nullable Tracked contested) {
        owner.inUse |= path.kind() == SlowPathKind.SHARED_WRITE;
        if (path.kind() == SlowPathKind.STATIC_WRITE || path.kind() == SlowPathKind.STATIC_READ) {
            StaticField field = owner.field(path.detail());
            return field != null && reconsider(field, path.kind() == SlowPathKind.STATIC_WRITE);
        } else if (contested != null && path.kind() == SlowPathKind.FIRST_DEFERRAL) {
            adopt(contested);
            return true;
        }
        return contested != null && contested.weft$owner() == owner && read(contested);
    }

    private boolean reconsider(StaticField field, boolean written) {
        field.pauses++;
        if (owner.statics[field.number] != 0) {
            if (field.pauses <= FREE_PAUSES + field.updates) {
                return false;
            }
            field.failures = Math.min(Long.SIZE / 4, field.failures + 1);
            setState(field, (byte) 0);
            return true;
        } else if (written
                && field.pauses
                        >= ((long) FREE_PAUSES << (3 * field.failures))
                                + simulation.committedEvents / EVENTS_PER_FREE_WRITE) {
            setState(field, DeferredOwner.UPDATED);
            return true;
        }
        return false;
    }

    private void setState(StaticField field, byte state) {
        field.pauses = 0;
        field.updates = 0;
        owner.setState(field, state);
    }

    private void adopt(Tracked object) {
        if (targets.size() == MOST_REMEMBERED) {
            targets.clear();
        }
        targets.put(object, new Target(simulation.committedEvents));
        owner.inUse = true;
        take(object, owner);
    }

    private boolean read(Tracked object) {
        Target target = targets.get(object);
        if (target == null) {
            // A part of a target, or an object that an update has made.
            TargetParts.move(object, owner, null);
            return true;
        } else if (++target.reads
                <= FREE_PAUSES + (simulation.committedEvents - target.sinceEvents) / EVENTS_PER_FREE_READ) {
            return false;
        }
        targets.remove(object);
        if (refused.size() < MOST_REMEMBERED) {
            refused.add(object);
        }
        threshold = Math.min(MOST_THRESHOLD, 2 * threshold);
        TargetParts.move(object, owner, null);
        return true;
    }

    /**
     * Takes the reason why a deferred call could not be made at commit, and gives what it needed to the domain in which it runs.
     *
     * @return whether later calls of that site will fare better
     */
    public boolean failed(DeferralSite site, SlowPath path, @Nullable Tracked contested, LockDomain domain) {
        StaticField field = path.kind() == SlowPathKind.STATIC_WRITE ? owner.field(path.detail()) : null;
        boolean helped = !path.kind().recurs();
        if (field != null && owner.statics[field.number] == 0 && field.failures == 0) {
            setState(field, domain == owner ? DeferredOwner.UPDATED : DeferredOwner.CALLED_BACK);
            return true;
        } else if (contested != null && mayTake(contested)) {
            helped = contested.weft$owner() instanceof SharedReadOnlyOwner;
            if (domain == owner) {
                adopt(contested);
            } else {
                take(contested, domain);
            }
            site.failures += helped ? 0 : 1;
        } else if (!helped) {
            site.failures += FREE_FAILURES / FREE_PAUSES;
        }
        site.refused = site.failures > FREE_FAILURES + simulation.committedEvents / EVENTS_PER_FREE_WRITE;
        return helped || site.failures <= FREE_FAILURES || site.refused;
    }

    private boolean mayTake(Tracked object) {
        Object present = object.weft$owner();
        boolean ours = present instanceof LockDomain domain
                ? domain instanceof ProcessControlBlock && domain.simulation == simulation
                : present != SharedReadOnlyOwner.PINNED;
        return ours && !(object instanceof LogicalProcess) && object.weft$stamp() >= 0 && !refused.contains(object);
    }

    private void take(Tracked object, LockDomain taker) {
        Object giver = object.weft$owner();
        TargetParts.move(object, giver, taker);
        if (giver instanceof SharedReadOnlyOwner sharedOwner) {
            sharedOwner.countRelease(simulation);
        }
    }
}
