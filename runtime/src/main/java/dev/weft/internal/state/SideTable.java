package dev.weft.internal.state;

import dev.weft.internal.event.LockDomain;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.undo.ArrayCells;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The tags of arrays with several holders, and of JDK holders, held weakly. A filter over length and class spares other
 * arrays the look-up. Its flags are plain: whoever can reach an array has synchronised with the thread that registered it.
 */
public final class SideTable {
    private static final int STRIPE_BITS = 5;
    private static final int FILTER_MASK = 4095;

    private static final int LENGTHS_MASK = (1 << 15) - 1;

    /** Models seldom store chars, so the JIT compiler can move these loads out of their loops. */
    private static final char[] GUARDED_LENGTHS = new char[LENGTHS_MASK + 1];

    private static final char[] HELD_LENGTHS = new char[LENGTHS_MASK + 1];
    private static final boolean[] GUARDED_CLASSES = new boolean[FILTER_MASK + 1];
    private static final boolean[] HELD_CLASSES = new boolean[FILTER_MASK + 1];
    private static final TagStripe[] STRIPES = new TagStripe[1 << STRIPE_BITS];

    static {
        for (int i = 0; i < STRIPES.length; i++) {
            STRIPES[i] = new TagStripe(STRIPE_BITS);
        }
    }

    /** Why the holders of arrays can no longer be counted, or null. */
    private static volatile @Nullable String uncounted;

    private SideTable() {}

    /** Gives every array a tag when it is next used, as code with no hooks may have given any a second holder. */
    public static synchronized void tagAllArrays(String cause) {
        if (uncounted == null && !ClusterMode.ON) {
            uncounted = cause;
            raiseAll();
        }
    }

    public static @Nullable String whyAllArraysAreTagged() {
        return uncounted;
    }

    private static void raiseAll() {
        Arrays.fill(GUARDED_LENGTHS, (char) 1);
        Arrays.fill(HELD_LENGTHS, (char) 1);
        Arrays.fill(GUARDED_CLASSES, true);
        Arrays.fill(HELD_CLASSES, true);
    }

    /** Returns the tag of an array, or null if it has at most one holder, whose barrier guards it. */
    public static @Nullable Tag tagOf(Object array, int length) {
        if (!mayHold(array, length)) {
            return null;
        }
        return uncounted == null || length == 0 ? find(array) : intern(array, null, 0);
    }

    /** Whether an array of this length and {@link ArrayCells#kind} may have a tag that is not shared, so that reading it needs a look-up. */
    public static boolean mayGuardLength(int length, int kind) {
        return GUARDED_LENGTHS[lengthSlot(length, kind)] != 0;
    }

    /** Whether an array of this length and kind may have a tag at all. */
    public static boolean mayHoldLength(int length, int kind) {
        return HELD_LENGTHS[lengthSlot(length, kind)] != 0;
    }

    static boolean mayGuardReads(Object array, int length) {
        return GUARDED_CLASSES[classSlot(array, length)];
    }

    /** Whether an array like this may have a tag. */
    public static boolean mayHold(Object array, int length) {
        return HELD_CLASSES[classSlot(array, length)];
    }

    private static int lengthSlot(int length) {
        return (length + (length >>> 12)) & FILTER_MASK;
    }

    private static int lengthSlot(int length, int kind) {
        return ((length + (length >>> 12)) + (kind << 12)) & LENGTHS_MASK;
    }

    static int classSlot(Object array, int length) {
        return lengthSlot(length) ^ (array.getClass().hashCode() & FILTER_MASK);
    }

    /** Sets the flags that a tag needs. They are only written when they change, as every core reads them. */
    static void admit(Tag tag) {
        if (tag.length >= 0) {
            raise(HELD_CLASSES, tag.filterSlot);
            if (!mayHoldLength(tag.length, tag.kind)) {
                HELD_LENGTHS[lengthSlot(tag.length, tag.kind)] = 1;
            }
            if (!(tag.weft$owner() instanceof SharedReadOnlyOwner sharedOwner && sharedOwner.shared)) {
                raise(GUARDED_CLASSES, tag.filterSlot);
                if (!mayGuardLength(tag.length, tag.kind)) {
                    GUARDED_LENGTHS[lengthSlot(tag.length, tag.kind)] = 1;
                }
            }
        }
    }

    private static void raise(boolean[] flags, int slot) {
        if (!flags[slot]) {
            flags[slot] = true;
        }
    }

    /** Brings the filter in line with the owners. Flags may only be lowered while no thread speculates. */
    public static synchronized void refreshFilter(boolean lower) {
        if (lower && uncounted == null) {
            Arrays.fill(GUARDED_LENGTHS, (char) 0);
            Arrays.fill(GUARDED_CLASSES, false);
        }
        for (TagStripe stripe : STRIPES) {
            stripe.forEach(SideTable::admit);
        }
    }

    /**
     * Frees the tags of simulations that are not running for whoever claims them next. Otherwise this table would keep such a
     * simulation alive through a tag's owner, and the simulation the tag's array. No thread may be speculating.
     */
    public static void disownIdle(SimulationState except) {
        for (TagStripe stripe : STRIPES) {
            stripe.forEach(tag -> {
                Object owner = tag.weft$owner();
                SimulationState simulation = owner instanceof SharedReadOnlyOwner sharedOwner
                        ? sharedOwner.simulation
                        : owner instanceof LockDomain domain ? domain.simulation : null;
                if (owner instanceof HeldBy || (simulation != null && simulation != except && !simulation.running)) {
                    tag.weft$owner(
                            owner instanceof RemoteOwner away
                                    ? new RemoteOwner(except, away.node, away.process)
                                    : null);
                }
            });
        }
    }

    @OutOfLine
    public static @Nullable Tag find(Object object) {
        int hash = System.identityHashCode(object);
        return STRIPES[hash & (STRIPES.length - 1)].find(object, hash);
    }

    /** Returns the object's tag, which gets the given owner and stamp if it is new. */
    @OutOfLine
    public static Tag intern(Object object, @Nullable Object owner, long stamp) {
        int hash = System.identityHashCode(object);
        TagStripe stripe = STRIPES[hash & (STRIPES.length - 1)];
        Tag tag = stripe.find(object, hash);
        return tag != null ? tag : stripe.intern(object, hash, owner, stamp);
    }
}
