package dev.weft.internal.twin;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the twins of HashMap and its kin add to the JDK's code. See {@link Grafts} for how to read these classes. */
@SuppressWarnings("serial")
final class HashGrafts {
    private HashGrafts() {}

    static final class OfNode {
        @Nullable
        Object key;

        @Nullable
        Object value;
    }

    static final class OfHashMap extends HashMap<Object, Object> {
        Object @Nullable [] table;
        int size;
        int threshold;
        float loadFactor;

        OfHashMap(int capacity, float loadFactor) {}

        native int capacity();

        private static native int jdk$hash(@Nullable Object key);

        /** An enum's own hash code is its identity's, which would change the order from run to run. */
        static int hash(@Nullable Object key) {
            return jdk$hash(key instanceof Enum<?> constant ? constant.name() : key);
        }

        /** It is not woven, and takes no lock. Testing an object's class loads its header. */
        public int weft$touchKey(int hashCode) {
            Object[] buckets = table;
            Object first = buckets == null ? null : buckets[(hashCode ^ (hashCode >>> 16)) & (buckets.length - 1)];
            if (first == null) {
                return 0;
            }
            OfNode node = (OfNode) first;
            return (node.key instanceof String ? 1 : 0) + (node.value instanceof String ? 1 : 0);
        }

        public int weft$touchableEntries() {
            return size;
        }

        /** Loads the first entry of each bucket, which most entries are. */
        public int weft$touchEntries(int count) {
            Object[] buckets = table;
            int sum = 0;
            for (int i = 0; buckets != null && i < Math.min(buckets.length, 4 * count); i++) {
                if (buckets[i] instanceof OfNode node) {
                    sum += (node.key instanceof String ? 1 : 0) + (node.value instanceof String ? 1 : 0);
                }
            }
            return sum;
        }

        /** The real clone() fills the copy's real part with the twin's entries, so only subclasses go through it. */
        Object weft$shallowCopy() {
            Object blank = weft$blank();
            if (blank != null) {
                return blank;
            }
            OfHashMap copy = (OfHashMap) super.clone();
            copy.weft$clearRealPart();
            return copy;
        }

        @Nullable
        Object weft$blank() {
            return getClass() == OfHashMap.class ? new OfHashMap(0, loadFactor) : null;
        }

        private void weft$clearRealPart() {
            super.clear();
        }

        private Object writeReplace() {
            return weft$fill(new HashMap<>(weft$firstCapacity(), loadFactor));
        }

        /** The stream holds the threshold, whose rounding depends on the capacity that the table grew from. */
        int weft$firstCapacity() {
            for (int first = 1; table != null && first < capacity(); first *= 2) {
                int limit = (int) (first * loadFactor);
                for (int length = first; length < capacity(); length *= 2) {
                    limit = weft$nextThreshold(length, limit);
                }
                if (limit == threshold) {
                    return first;
                }
            }
            return capacity();
        }

        private int weft$nextThreshold(int length, int limit) {
            return length >= 16 && limit > 0 ? 2 * limit : (int) (2 * length * loadFactor);
        }

        /** Returns how many keys grow a table of the first capacity to this length, or 0 if this map's own will. */
        private int weft$fillers() {
            int length = weft$firstCapacity();
            int limit = (int) (length * loadFactor);
            int needed = 0;
            while (table != null && (needed == 0 || length < capacity())) {
                if (++needed > limit) {
                    limit = weft$nextThreshold(length, limit);
                    length *= 2;
                }
            }
            return needed > size() ? needed : 0;
        }

        /** Gives an empty map of the first capacity this one's table length and entries. */
        Object weft$fill(Map<Object, Object> real) {
            for (int filler = weft$fillers(); filler > 0; filler--) {
                real.put(filler, this);
            }
            real.clear();
            for (Map.Entry<Object, Object> entry : entrySet()) {
                real.put(entry.getKey(), entry.getValue());
            }
            // Of the maps that have no table yet, only a default or a cloned one has a threshold of 0.
            return table == null && threshold == 0 ? ((HashMap<?, ?>) real).clone() : real;
        }

        /** Does the same for a set and this map's keys. */
        Object weft$fill(Set<Object> real) {
            for (int filler = weft$fillers(); filler > 0; filler--) {
                real.add(filler);
            }
            real.clear();
            real.addAll(keySet());
            return real;
        }
    }

    static final class OfLinkedHashMap extends LinkedHashMap<Object, Object> {
        float loadFactor;
        boolean accessOrder;

        OfLinkedHashMap(int capacity, float loadFactor, boolean accessOrder) {}

        native int weft$firstCapacity();

        native Object weft$fill(Map<Object, Object> real);

        @Nullable
        Object weft$blank() {
            return getClass() == OfLinkedHashMap.class ? new OfLinkedHashMap(0, loadFactor, accessOrder) : null;
        }

        private Object writeReplace() {
            return weft$fill(new LinkedHashMap<>(weft$firstCapacity(), loadFactor, accessOrder));
        }
    }

    static final class OfHashSet extends HashSet<Object> {
        OfHashMap map = new OfHashMap(0, 1);

        public int weft$touchKey(int hashCode) {
            return map.weft$touchKey(hashCode);
        }

        private Object writeReplace() {
            return map.weft$fill(new HashSet<>(map.weft$firstCapacity(), map.loadFactor));
        }
    }

    static final class OfLinkedHashSet extends LinkedHashSet<Object> {
        OfHashMap map = new OfHashMap(0, 1);

        private Object writeReplace() {
            return map.weft$fill(new LinkedHashSet<>(map.weft$firstCapacity(), map.loadFactor));
        }
    }
}
