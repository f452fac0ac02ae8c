package dev.weft.toolkit.topology;

import dev.weft.toolkit.internal.Frozen;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntUnaryOperator;

/** The names of a graph's places. Two spellings are one name if they differ only in letter case or Unicode form. */
final class Names {
    private final List<String> names;

    /** An open hash table of places, each plus 1. A map would take ten times the room. */
    private final Frozen table;

    private final int slots;

    /** Numbers names in the order in which they first come. */
    static final class Numbering {
        private final List<String> names = new ArrayList<>();
        private int[] table = new int[16];

        int size() {
            return names.size();
        }

        String name(int place) {
            return names.get(place);
        }

        /** Returns the place with this key, or {@link Topology#NONE}. */
        int find(String key) {
            return placeOf(table[slotOf(key)]);
        }

        /** Returns the name's place, which is a new one if need be. */
        int add(String name) {
            int slot = slotOf(key(name));
            if (table[slot] != 0) {
                return placeOf(table[slot]);
            }
            names.add(name);
            table[slot] = names.size();
            if (2 * names.size() > table.length) {
                table = new int[2 * table.length];
                for (int place = 0; place < names.size(); place++) {
                    table[slotOf(key(names.get(place)))] = place + 1;
                }
            }
            return names.size() - 1;
        }

        /** Moves each name to the place that {@code places} has at its present one, and spells it as that number. */
        void renumber(int[] places) {
            for (int slot = 0; slot < table.length; slot++) {
                table[slot] = table[slot] == 0 ? 0 : places[placeOf(table[slot])] + 1;
            }
            for (int place = 0; place < places.length; place++) {
                names.set(place, Integer.toString(place));
            }
        }

        private int slotOf(String key) {
            int[] slots = table;
            return Names.slotOf(key, names, slot -> slots[slot], slots.length);
        }

        Names build() {
            return new Names(List.copyOf(names), Frozen.of(table), table.length);
        }
    }

    private Names(List<String> names, Frozen table, int slots) {
        this.names = names;
        this.table = table;
        this.slots = slots;
    }

    static Names numbers(int size) {
        Numbering builder = new Numbering();
        for (int place = 0; place < size; place++) {
            builder.add(Integer.toString(place));
        }
        return builder.build();
    }

    private static int placeOf(int entry) {
        return entry == 0 ? Topology.NONE : entry - 1;
    }

    /** Returns the slot that has the key, or else the free one where it belongs. */
    private static int slotOf(String key, List<String> names, IntUnaryOperator table, int slots) {
        // Not the string's own hash code, under which numbered names crowd together and a file can make many collide.
        long hash = 0;
        for (int i = 0; i < key.length(); i++) {
            hash = Long.rotateLeft(hash + key.charAt(i), 29) * 0x9E3779B97F4A7C15L;
        }
        int slot = (int) (hash >>> Integer.SIZE) & (slots - 1);
        while (table.applyAsInt(slot) != 0
                && !key(names.get(table.applyAsInt(slot) - 1)).equals(key)) {
            slot = (slot + 1) & (slots - 1);
        }
        return slot;
    }

    static String key(String name) {
        boolean ascii = true;
        for (int i = 0; i < name.length(); i++) {
            ascii &= name.charAt(i) < 0x80;
        }
        String composed = ascii ? name : Normalizer.normalize(name, Normalizer.Form.NFKC);
        return composed.strip().toUpperCase(Locale.ROOT);
    }

    int size() {
        return names.size();
    }

    String name(int place) {
        return names.get(place);
    }

    int place(String name) {
        return placeOf(table.intAt(slotOf(key(name), names, table::intAt, slots)));
    }
}
