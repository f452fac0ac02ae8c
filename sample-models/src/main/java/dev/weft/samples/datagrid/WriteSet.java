package dev.weft.samples.datagrid;

import java.util.ArrayList;
import java.util.List;

/** A coordinator's table of writes, with an object for each. One transaction after another fills it from the start. */
final class WriteSet implements Writes {
    private final List<Entry> entries = new ArrayList<>();
    private int size;

    private static final class Entry {
        int key;
        int value;
    }

    void clear() {
        size = 0;
    }

    void add(int key, int value) {
        if (size == entries.size()) {
            entries.add(new Entry());
        }
        Entry entry = entries.get(size++);
        entry.key = key;
        entry.value = value;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public int key(int index) {
        return entries.get(index).key;
    }

    @Override
    public int value(int index) {
        return entries.get(index).value;
    }
}
