package dev.weft.internal.state;

import dev.weft.internal.event.SimulationState;
import dev.weft.internal.types.WovenClasses;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Whether this JVM is a node of a cluster, and the way from the hooks to that cluster's code. */
public final class ClusterMode {
    /** The property that holds a node's rank. */
    public static final String RANK_PROPERTY = "dev.weft.cluster.rank";

    /** The rank, or -1 outside a cluster. Node 0 runs {@code main}, and all else that runs for good. */
    public static final int RANK = Integer.getInteger(RANK_PROPERTY, -1);

    public static final boolean ON = RANK >= 0;

    private static volatile @Nullable Heap heap;

    /** The cluster's objects, as the code that runs for good sees them. */
    public interface Heap extends Leases {
        /** A simulation that never runs. */
        SimulationState nowhere();

        /** Ends the run on all nodes. */
        void refuse(String reason);

        /** Takes a thread's tracker, which must be renewed whenever the state leaves this node. */
        void watch(AccessTracker tracker);

        /** Notes a class that is being initialised, or one of whose static fields is written. */
        void staticsChange(Class<?> type);

        /** Returns the identity hash code that the object had where it was made. */
        int identityHash(Object object);

        /** Keeps an array or a holder on this node for good, as JDK code may go on using it with no barrier. */
        void keep(Object object);

        /** Fetches all that an object reaches. */
        void gather(Object root);
    }

    private ClusterMode() {}

    /** From now on every thread but a worker runs behind barriers, which fetch what it touches. */
    public static void install(Heap installed) {
        heap = installed;
        ThreadContext.guardAll();
        // Code with no barriers would take a stub for the object that it stands for.
        WovenClasses.onFailure(reason -> installed.refuse("a cluster cannot run this model, because " + reason));
    }

    public static Heap heap() {
        return Objects.requireNonNull(heap);
    }

    /** Returns a tracker for the current thread, or null if there is no cluster yet. */
    static @Nullable AccessTracker guard(HashSequence hashes) {
        Heap known = heap;
        if (known == null || RANK > 0) {
            return null;
        }
        AccessTracker tracker = AccessTracker.nonSpeculative(hashes, known, known.nowhere());
        known.watch(tracker);
        return tracker;
    }
}
