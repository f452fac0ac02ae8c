package dev.weft.toolkit.topology;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** The names of a graph's places. Two spellings are one name if they differ only in letter case or Unicode form. */
final class Names {
    private final List<String> names;
    private final Map<String, Integer> places;

    /** Takes names whose {@link #key keys} all differ. */
    Names(List<String> names) {
        this.names = List.copyOf(names);
        Map<String, Integer> byKey = new HashMap<>();
        for (String name : names) {
            byKey.put(key(name), byKey.size());
        }
        places = byKey;
    }

    static Names numbers(int size) {
        return new Names(IntStream.range(0, size).mapToObj(Integer::toString).toList());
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
        return places.getOrDefault(key(name), Topology.NONE);
    }
}
