package dev.weft.internal.twin;

import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The serial forms of the sorted collections. See {@link Grafts} for how to read these classes. */
@SuppressWarnings("serial")
final class TreeGrafts {
    private TreeGrafts() {}

    static final class OfTreeMap extends TreeMap<Object, Object> {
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
