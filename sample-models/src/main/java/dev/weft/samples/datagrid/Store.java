package dev.weft.samples.datagrid;

import dev.weft.Sim;
import java.util.Arrays;

/** One arc of the ring of keys, with their values and locks. It overlaps the arcs of the servers on either side. */
final class Store {
    private final int[] values;
    private final boolean[] locked;
    private final int allKeys;
    private final int firstKey;

    Store(DataGrid.Settings settings, int index) {
        int copies = Math.min(settings.replication(), settings.servers());
        int share = settings.items() / copies;
        allKeys = share * settings.servers();
        firstKey = share * index;
        values = new int[share * copies];
        locked = new boolean[values.length];
    }

    boolean keeps(int key) {
        return slot(key) < values.length;
    }

    boolean overlaps(Store other) {
        return keeps(other.firstKey) || other.keeps(firstKey);
    }

    int randomKey() {
        return (firstKey + Sim.random().nextInt(values.length)) % allKeys;
    }

    int get(int key) {
        return values[slot(key)];
    }

    boolean isLocked(int key) {
        return keeps(key) && locked[slot(key)];
    }

    /** Locks all the keys that are kept here, or none if another transaction has one of them. */
    boolean lock(Writes writes) {
        int size = writes.size();
        for (int i = 0; i < size; i++) {
            if (isLocked(writes.key(i))) {
                return false;
            }
        }
        for (int i = 0; i < size; i++) {
            int key = writes.key(i);
            if (keeps(key)) {
                locked[slot(key)] = true;
            }
        }
        return true;
    }

    void unlock(Writes writes, boolean commit) {
        int size = writes.size();
        for (int i = 0; i < size; i++) {
            int key = writes.key(i);
            if (keeps(key)) {
                locked[slot(key)] = false;
                if (commit) {
                    values[slot(key)] = writes.value(i);
                }
            }
        }
    }

    int checksum() {
        return Arrays.hashCode(values);
    }

    private int slot(int key) {
        return key >= firstKey ? key - firstKey : key - firstKey + allKeys;
    }
}
