package dev.weft.internal.event;

import dev.weft.internal.jit.OutOfLine;
import java.util.ArrayList;
import java.util.List;

/**
 * Knows which fields speculative events write, of whatever object. Any other field is read from any process with no
 * rendezvous. Such a read leaves no trace, so it freezes the field: an event that then comes to write it runs alone, after
 * all later reads have been undone. Fields are known by a hash of their names, and two that share one count as one.
 *
 * <p>The states are changed under the class's lock, and read without it. A stale one only leads to that lock, except that
 * a field may still seem frozen, which its simulation's next pause makes good.
 */
public final class WrittenFields {
    /** Stands for a field of a class that was not known when its writer was woven, which may be any. */
    private static final int ANY = 0;

    private static final char UNUSED = 0;
    private static final char FROZEN = 1;

    /** Written, but some simulation may have uncommitted events that read it while it was frozen. */
    private static final char THAWING = 2;

    private static final char WRITTEN = 4;

    /** Models seldom store chars, so the JIT compiler can move these loads out of their loops. */
    private static final char[] STATES = new char[Character.MAX_VALUE / 2 + 1];

    private static final List<WrittenFields> SPECULATING = new ArrayList<>();
    private static long thawed;

    /** How many fields had begun to thaw when this simulation last had no history. */
    private long thawedAtCommit;

    /** Says that the simulation has no history, and is about to speculate. */
    public void speculationStarts() {
        synchronized (WrittenFields.class) {
            thawedAtCommit = thawed;
            SPECULATING.add(this);
        }
    }

    /** Says that all of its history is committed or undone. */
    public void speculationEnds() {
        synchronized (WrittenFields.class) {
            SPECULATING.remove(this);
        }
    }

    /** Whether an event may write the field without more ado. */
    public static boolean isWritten(int field) {
        return STATES[field] == WRITTEN;
    }

    /** Whether four fields, each in 16 bits, are all frozen. */
    public static boolean areFrozen(long fields) {
        return (state(fields, 0) & state(fields, 1) & state(fields, 2) & state(fields, 3)) == FROZEN;
    }

    private static int state(long fields, int index) {
        return STATES[field(fields, index)];
    }

    private static int field(long fields, int index) {
        return (int) (fields >>> (Character.SIZE * index)) & Short.MAX_VALUE;
    }

    /** Freezes four fields, unless one has been written. Returns whether they are frozen. */
    public static boolean freeze(long fields) {
        return noneWritten(fields) && freezeLocked(fields);
    }

    private static boolean noneWritten(long fields) {
        return (state(fields, 0) | state(fields, 1) | state(fields, 2) | state(fields, 3)) <= FROZEN;
    }

    private static synchronized boolean freezeLocked(long fields) {
        if (!noneWritten(fields)) {
            return false;
        }
        for (int index = 0; index < Long.SIZE / Character.SIZE; index++) {
            STATES[field(fields, index)] = FROZEN;
        }
        return true;
    }

    /** Before an event of this simulation writes a field. Returns false if the event must run alone. */
    @OutOfLine
    public boolean mayWrite(int field) {
        synchronized (WrittenFields.class) {
            if (field == ANY && STATES[ANY] == UNUSED) {
                for (int each = 0; each < STATES.length; each++) {
                    STATES[each] = STATES[each] == WRITTEN ? WRITTEN : THAWING;
                }
                thawed++;
            } else if (STATES[field] == FROZEN) {
                STATES[field] = THAWING;
                thawed++;
            }
            boolean thawedForAll = true;
            for (WrittenFields simulation : SPECULATING) {
                thawedForAll &= simulation.thawedAtCommit == thawed;
            }
            if (STATES[field] == UNUSED || thawedForAll) {
                STATES[field] = WRITTEN;
            }
            return STATES[field] == WRITTEN || thawedAtCommit == thawed;
        }
    }
}
