package dev.weft.internal.twin;

import java.util.AbstractMap;
import java.util.Hashtable;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The serial forms of the remaining maps and of entries. See {@link Grafts} for how to read these classes. */
@SuppressWarnings({"serial", "JdkObsolete"})
final class MapGrafts {
    private MapGrafts() {}

    static final class OfHashtable extends Hashtable<Object, Object> {
        Object[] table = {};
        float loadFactor;

        /** An entry joins its chain at the head, so adding them backwards gives the same chains. */
        private Object writeReplace() {
            // A tiny table can be over its threshold just after growing, and would grow once more if filled as it is.
            int length = size() > (int) (table.length * loadFactor) ? table.length / 2 : table.length;
            Hashtable<Object, Object> real = new Hashtable<>(length, loadFactor);
            Object[] entries = entrySet().toArray();
            for (int i = entries.length - 1; i >= 0; i--) {
                Map.Entry<?, ?> entry = (Map.Entry<?, ?>) entries[i];
                real.put(entry.getKey(), entry.getValue());
            }
            return real;
        }
    }

    static final class OfIdentityHashMap extends IdentityHashMap<Object, Object> {
        @Nullable
        Object[] table = {};

        static native Object unmaskNull(Object key);

        /** Starting at a free slot, every run of probes is added in its order, so each key lands where it is now. */
        private Object writeReplace() {
            IdentityHashMap<Object, @Nullable Object> real = new IdentityHashMap<>(table.length / 4);
            int free = 0;
            while (table[free] != null) {
                free += 2;
            }
            for (int step = 0; step < table.length; step += 2) {
                int slot = (free + step) % table.length;
                Object key = table[slot];
                if (key != null) {
                    real.put(unmaskNull(key), table[slot + 1]);
                }
            }
            return real;
        }
    }

    static final class OfSimpleEntry extends AbstractMap.SimpleEntry<Object, Object> {
        OfSimpleEntry(Object key, Object value) {
            super(key, value);
        }

        private Object writeReplace() {
            return new AbstractMap.SimpleEntry<>(this);
        }
    }
}
