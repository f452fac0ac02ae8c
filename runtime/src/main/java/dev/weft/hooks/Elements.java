package dev.weft.hooks;

import dev.weft.internal.jdk.Contents;
import dev.weft.internal.jdk.CopiedClasses;
import dev.weft.internal.jdk.Kind;
import dev.weft.internal.jdk.Kinds;
import dev.weft.internal.jdk.ObservedElements;
import dev.weft.internal.state.AccessTracker;
import dev.weft.internal.state.ScanPrefetcher;
import java.util.Collection;
import java.util.Objects;
import java.util.Set;
import java.util.stream.BaseStream;
import org.jspecify.annotations.Nullable;

/** Hooks for the calls in which JDK code reaches a collection's elements. */
public final class Elements {

    private Elements() {}

    /**
     * Before JDK code prints or compares the elements of {@code values}, whose own barriers do not cover that. Going through any
     * collection but a twin that holds its elements itself could run the model's code once too often.
     */
    public static void compares(@Nullable Object values, @Nullable Context context) {
        if (context == null || !(values instanceof Collection<?> collection) || !hidesElements(collection)) {
            return;
        } else if (!Contents.isWholeTwin(collection)) {
            Barriers.runAlone(
                    "hands a view or a collection of its own to the JDK to be compared with another", context);
            return;
        }
        for (Object element : collection) {
            Calls.renders(element, context);
        }
    }

    /** Returns what JDK code should go through in place of {@code values}, if it prints or compares each element. */
    public static @Nullable Object compared(@Nullable Object values, @Nullable Context context) {
        return context != null && values instanceof Iterable<?> elements && hidesElements(elements)
                ? new ObservedElements(elements, element -> Calls.renders(element, context))
                : values;
    }

    /** {@link Calls#renders} looks inside all others. */
    private static boolean hidesElements(Iterable<?> values) {
        return Kinds.of(values.getClass()) == Kind.PLAIN
                || (!Contents.isEntered(values) && values instanceof Collection);
    }

    /** Before a JDK collection is searched for {@code sought}. Only a holder's equals looks inside other holders. */
    public static void searches(Object values, @Nullable Object sought, @Nullable Context context) {
        if (context != null
                && sought != null
                && Kinds.of(CopiedClasses.behind(sought).getClass()) == Kind.HOLDER) {
            Calls.renders(values, context);
        }
    }

    /** Before a function or a stream yields {@code key}, which JDK code may go on to hash, compare or consume. */
    public static void returned(@Nullable Object key, @Nullable Context context) {
        if (context != null && key != null && !Kinds.knownWoven(key.getClass())) {
            Kind kind = Kinds.of(key.getClass());
            if (kind == Kind.HOLDER || kind == Kind.CONTAINER || kind == Kind.WINDOW) {
                Calls.renders(key, context);
            } else if (kind == Kind.CURSOR || key instanceof BaseStream) {
                Calls.reads(key, context);
            }
        }
    }

    /** Returns the set to call in place of {@code set}, for a method that hands the elements to woven code. */
    public static <E> @Nullable Set<E> traversed(@Nullable Set<E> set, @Nullable Context context) {
        return context != null
                        && set != null
                        && (Kinds.of(set.getClass()) == Kind.VIEW
                                || (Kinds.hasWindows()
                                        && set.getClass().getName().equals("java.util.WeakHashMap$EntrySet")))
                ? new EnumEntries<>(set)
                : set;
    }

    /** Before a loop goes through all of {@code values}. The place is a number that tells the loop from most others. */
    public static void prefetch(@Nullable Object values, int place, @Nullable Context context) {
        ScanPrefetcher prefetcher = context == null ? null : ((AccessTracker) context).prefetcher;
        if (prefetcher != null) {
            prefetcher.beforeScan(values, place);
        }
    }

    /** Returns the table that a loop is about to look keys up in, or null if its entries should not be prefetched. */
    public static @Nullable Tracked lookAheadStarts(@Nullable Object table, int place, Context context) {
        ScanPrefetcher prefetcher = ((AccessTracker) context).prefetcher;
        return prefetcher != null && prefetcher.lookAheadStarts(place) && table instanceof Tracked tracked
                ? tracked
                : null;
    }

    /** Returns for how many iterations to look ahead. */
    public static int lookAheadCount(int counter, int bound) {
        return (int) Math.max(0, Math.min(ScanPrefetcher.MOST_LOOK_UPS, (long) bound - counter));
    }

    /** Takes the number of keys, and the sum that keeps the loads from being optimised away. */
    public static void lookAheadEnds(int count, int sum, Context context) {
        Objects.requireNonNull(((AccessTracker) context).prefetcher).lookAheadEnds(count, sum);
    }

    /** Returns the hash code of a key if that takes none of the model's code, and otherwise 0. */
    public static int hashOfKey(@Nullable Object key) {
        if (key instanceof Integer number) {
            return number.hashCode();
        } else if (key instanceof Long number) {
            return number.hashCode();
        }
        return key instanceof String text ? text.hashCode() : 0;
    }
}
