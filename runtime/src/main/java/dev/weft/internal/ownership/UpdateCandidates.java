package dev.weft.internal.ownership;

import dev.weft.LogicalProcess;
import dev.weft.hooks.Tracked;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.jit.Isolated;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.state.SharedReadOnlyOwner;
import org.jspecify.annotations.Nullable;

/**
 * Spots, among one worker's updates of objects that are not its event's own, those that many processes update. That worker's thread
 * owns it.
 */
@Isolated
public final class UpdateCandidates {
    private static final int SLOTS = 1024;
    private static final int WEIGHT_OF_NEW_VISITOR = 8;
    private static final int WEIGHT_AFTER_USE = -1024;

    private final @Nullable Tracked[] objects = new Tracked[SLOTS];
    private final @Nullable Object[] owners = new Object[SLOTS];
    private final int[] visitors = new int[SLOTS];
    private final int[] weights = new int[SLOTS];

    /** The last execution whose rendezvous an update has caused, and the process that it met. */
    private long meetingStamp;

    private @Nullable Object metOwner;

    /** Counts an update by the process {@code visitor} in the execution {@code stamp}. Returns whether that object's updates should be deferred from now on. */
    @OutOfLine
    public boolean met(Tracked object, int visitor, long stamp, DeferralPolicy policy) {
        Object owner = object.weft$owner();
        boolean shared =
                owner instanceof SharedReadOnlyOwner sharedOwner && sharedOwner.shared && !sharedOwner.readMostly;
        if (object instanceof LogicalProcess
                || object.weft$stamp() < 0
                || owner == SharedReadOnlyOwner.PINNED
                || !(shared || owner instanceof ProcessControlBlock)) {
            return false;
        }
        int slot = System.identityHashCode(object) & (SLOTS - 1);
        if (objects[slot] != object || owners[slot] != owner) {
            // An object that changes its owner travels, and is used by one process at a time.
            objects[slot] = object;
            owners[slot] = owner;
            visitors[slot] = visitor;
            weights[slot] = 0;
        }
        if (hasUsedOtherwise(owner, stamp)) {
            weights[slot] = WEIGHT_AFTER_USE;
            return false;
        } else if (visitors[slot] == visitor) {
            return false;
        }
        visitors[slot] = visitor;
        // Each write to a shared object runs alone, so a second writer is evidence enough.
        weights[slot] += shared ? DeferralPolicy.FIRST_THRESHOLD : WEIGHT_OF_NEW_VISITOR;
        if (weights[slot] < policy.threshold()) {
            return false;
        }
        weights[slot] = 0;
        return !policy.hasRefused(object);
    }

    /** Whether the execution has met this owner for something else than an update, so that deferring would spare no rendezvous. */
    private boolean hasUsedOtherwise(@Nullable Object owner, long stamp) {
        if (owner instanceof ProcessControlBlock process && process.joinedBy == stamp) {
            return meetingStamp != stamp || metOwner != owner;
        } else if (owner instanceof ProcessControlBlock) {
            meetingStamp = stamp;
            metOwner = owner;
        }
        return false;
    }
}
