package dev.weft.internal.twin;

import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The serial forms of the sorted collections, and their prefetching. See {@link Grafts} for how to read these classes. */
@SuppressWarnings("serial")
final class TreeGrafts {
    private TreeGrafts() {}

    static final class OfEntry {
        @Nullable
        Object key;

        @Nullable
        Object value;

        @Nullable
        OfEntry left;

        @Nullable
        OfEntry right;
    }

    static final class OfTreeMap extends TreeMap<Object, Object> {
        @Nullable
        OfEntry root;

        int size;

        public int weft$touchableEntries() {
            return size;
        }

        /** Goes level by level, so that the next entries' addresses are known long before they are needed. */
        public int weft$touchEntries(int count) {
            @Nullable Object[] queue = new Object[count + 2];
            queue[0] = root;
            int end = 1;
            int sum = 0;
            for (int next = 0; next < end && queue[next] instanceof OfEntry entry; next++) {
                if (end <= count) {
                    // With no branch, as the shape of a tree cannot be predicted.
                    Object left = entry.left;
                    Object right = entry.right;
                    queue[end] = left;
                    end += left == null ? 0 : 1;
                    queue[end] = right;
                    end += right == null ? 0 : 1;
                }
                sum += (entry.key instanceof String ? 1 : 0) + (entry.value instanceof String ? 1 : 0);
            }
            return sum;
        }

        private Object writeReplace() {
            return new TreeMap<>(this);
        }
    }

    static final class OfTreeSet extends TreeSet<Object> {
        private Object writeReplace() {
            return new TreeSet<>(this);
        }
    }

    /** A view is written over its own copy of the map: read back, it no longer follows a map in the same stream. */
    static class OfSubMap {
        OfTreeMap m = new OfTreeMap();

        @Nullable
        Object lo;

        @Nullable
        Object hi;

        boolean fromStart;
        boolean toEnd;
        boolean loInclusive;
        boolean hiInclusive;

        Object writeReplace() {
            NavigableMap<Object, Object> view = new TreeMap<>(m).descendingMap().descendingMap();
            if (!fromStart && !toEnd) {
                view = view.subMap(lo, loInclusive, hi, hiInclusive);
            } else if (!fromStart) {
                view = view.tailMap(lo, loInclusive);
            } else if (!toEnd) {
                view = view.headMap(hi, hiInclusive);
            }
            return this instanceof OfDescendingSubMap ? view.descendingMap() : view;
        }
    }

    static final class OfDescendingSubMap extends OfSubMap {}
}
