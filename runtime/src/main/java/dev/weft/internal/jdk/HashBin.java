package dev.weft.internal.jdk;

import dev.weft.internal.types.Internals;
import dev.weft.internal.undo.Undo;
import java.lang.invoke.MethodHandle;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What a change to one key of a {@link ConcurrentHashMap} may change, if that cannot make its table grow or a chain into a tree. */
final class HashBin implements Undo {
    private static final int LONGEST_CHAIN = 6;

    private static final MethodHandle TABLE = Internals.getter(ConcurrentHashMap.class, "table");
    private static final MethodHandle CELLS = Internals.getter(ConcurrentHashMap.class, "counterCells");
    private static final MethodHandle THRESHOLD = Internals.getter(ConcurrentHashMap.class, "sizeCtl");
    private static final MethodHandle COUNT = Internals.getter(ConcurrentHashMap.class, "baseCount");
    private static final Class<?> NODE =
            Internals.typeOf(ConcurrentHashMap.class, "table").getComponentType();
    private static final MethodHandle NEXT = Internals.getter(NODE, "next");
    private static final MethodHandle VALUE = Internals.getter(NODE, "val");

    private final Object map;
    private final long count;
    private final @Nullable Object[] table;
    private final int bin;
    private final @Nullable BinLink chain;

    private record BinLink(
            Object node, Object value, @Nullable BinLink before) {}

    private HashBin(Object map, long count, @Nullable Object[] table, int bin, @Nullable BinLink chain) {
        this.map = map;
        this.count = count;
        this.table = table;
        this.bin = bin;
        this.chain = chain;
    }

    /** Returns null if the whole map must be saved. */
    static @Nullable HashBin of(Object map, int hashCode) {
        try {
            @Nullable Object[] table = (Object[]) (Object) TABLE.invokeExact(map);
            long count = (long) COUNT.invokeExact(map);
            // A function that the call is given may add a key too, and has a barrier of its own for that.
            if (table == null
                    || (Object) CELLS.invokeExact(map) != null
                    || count + 2 >= (int) THRESHOLD.invokeExact(map)) {
                return null;
            }
            int bin = (hashCode ^ (hashCode >>> Character.SIZE)) & (table.length - 1);
            BinLink chain = null;
            int length = 0;
            for (Object node = table[bin]; node != null; node = (Object) NEXT.invokeExact(node)) {
                if (++length > LONGEST_CHAIN || node.getClass() != NODE) {
                    return null;
                }
                chain = new BinLink(node, (Object) VALUE.invokeExact(node), chain);
            }
            return new HashBin(map, count, table, bin, chain);
        } catch (Throwable impossible) {
            throw Internals.failure(impossible);
        }
    }

    @Override
    public void undo() {
        Object next = null;
        for (BinLink link = chain; link != null; link = link.before) {
            Internals.set(link.node, "val", link.value);
            Internals.set(link.node, "next", next);
            next = link.node;
        }
        table[bin] = next;
        Internals.set(map, "baseCount", count);
    }
}
