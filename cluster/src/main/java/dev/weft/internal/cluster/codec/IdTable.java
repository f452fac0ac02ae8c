package dev.weft.internal.cluster.codec;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.agrona.collections.Long2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/** Entries by id. Objects that cross together have ids in a row, and here lie in a row too, which spares most cache misses. */
final class IdTable {
    private static final int PAGE = 32;

    private final Long2ObjectHashMap<@Nullable RegistryEntry[]> pages = new Long2ObjectHashMap<>();

    private static long pageOf(long id) {
        return Math.floorDiv(id, ObjectRegistry.MAX_NODES * PAGE) * ObjectRegistry.MAX_NODES
                + Math.floorMod(id, ObjectRegistry.MAX_NODES);
    }

    private static int slotOf(long id) {
        return Math.floorMod(id, ObjectRegistry.MAX_NODES * PAGE) / ObjectRegistry.MAX_NODES;
    }

    @Nullable
    RegistryEntry get(long id) {
        @Nullable RegistryEntry[] page = pages.get(pageOf(id));
        return page == null ? null : page[slotOf(id)];
    }

    void put(RegistryEntry entry) {
        @Nullable RegistryEntry[] page = pages.get(pageOf(entry.id));
        if (page == null) {
            page = new RegistryEntry[PAGE];
            pages.put(pageOf(entry.id), page);
        }
        page[slotOf(entry.id)] = entry;
    }

    /** Leaves a newer entry with the same id alone. */
    void remove(RegistryEntry entry) {
        @Nullable RegistryEntry[] page = pages.get(pageOf(entry.id));
        if (page != null && page[slotOf(entry.id)] == entry) {
            page[slotOf(entry.id)] = null;
            for (RegistryEntry other : page) {
                if (other != null) {
                    return;
                }
            }
            pages.remove(pageOf(entry.id));
        }
    }

    List<RegistryEntry> all() {
        return pages.values().stream()
                .flatMap(Arrays::stream)
                .filter(Objects::nonNull)
                .toList();
    }
}
