package dev.weft.internal.ownership;

import dev.weft.LogicalProcess;
import dev.weft.hooks.Tracked;
import dev.weft.internal.jit.Isolated;
import dev.weft.internal.state.Tag;
import org.jspecify.annotations.Nullable;

/**
 * Spots, among one worker's rendezvous, objects that keep being read by other processes and do not change. That
 * worker's thread owns it.
 */
@Isolated
public final class ReadMostly {
    private static final int SLOTS = 512;
    private static final int WORTH_SHARING = 512;

    /** An object that only one other process reads has most likely moved there, and will be written there. */
    private static final int WEIGHT_OF_NEW_READER = 64;

    private static final int FIRST_ALARM = 64;

    private final @Nullable Tracked[] objects = new Tracked[SLOTS];
    private final long[] stamps = new long[SLOTS];
    private final int[] readers = new int[SLOTS];
    private final int[] repeats = new int[SLOTS];

    /** Grows with each alarm, so that objects which turn out to change after all cost few pauses. */
    private long alarmAt = FIRST_ALARM;

    private long unchanged;

    /** Counts a rendezvous over {@code object} by the process {@code reader}. Returns true when a pause to share objects would pay. */
    public boolean met(Tracked object, int reader) {
        if (object instanceof LogicalProcess || object.weft$stamp() < 0) {
            return false;
        }
        int slot = System.identityHashCode(object) & (SLOTS - 1);
        if (objects[slot] != object || stamps[slot] != Tag.versionOf(object)) {
            objects[slot] = object;
            stamps[slot] = Tag.versionOf(object);
            readers[slot] = reader;
            repeats[slot] = 0;
            return false;
        }
        repeats[slot] = Math.min(WORTH_SHARING, repeats[slot] + (readers[slot] == reader ? 1 : WEIGHT_OF_NEW_READER));
        readers[slot] = reader;
        return repeats[slot] >= WORTH_SHARING && ++unchanged == alarmAt;
    }

    /** Shares what was spotted. The workers must be paused. */
    public void shareWith(OwnershipScan sharing) {
        if (unchanged < alarmAt) {
            return;
        }
        for (int slot = 0; slot < SLOTS; slot++) {
            Tracked object = objects[slot];
            if (object != null && repeats[slot] >= WORTH_SHARING && stamps[slot] == Tag.versionOf(object)) {
                sharing.share(object);
            }
            objects[slot] = null;
        }
        unchanged = 0;
        alarmAt += alarmAt / 2;
    }
}
