package models.neighbours;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.AbstractMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.Stack;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.Vector;

/** Serializes a subclass of each JDK class that has a twin, beside a plain instance, and goes on with the copy. */
public final class Heirs {
    private Heirs() {}

    static final class Chain extends LinkedHashMap<Integer, Integer> {
        final String label = String.valueOf(7);

        Chain() {
            super(4, 0.6f, true);
        }
    }

    public static void main(String[] args) throws Exception {
        List<Collection<Integer>> collections = List.of(
                new ArrayList<>() {},
                new LinkedList<>() {},
                new ArrayDeque<>() {},
                new PriorityQueue<>() {},
                new Vector<>() {},
                new Stack<>() {},
                new HashSet<>() {},
                new LinkedHashSet<>() {},
                new TreeSet<>() {});
        for (Collection<Integer> collection : collections) {
            collection.addAll(List.of(3, 1, 2));
            Collection<Integer> copy = copy(collection);
            copy.add(0);
            System.out.println(copy);
        }
        List<Map<Integer, Integer>> maps = List.of(new HashMap<>() {}, new TreeMap<>() {}, new Hashtable<>() {});
        for (Map<Integer, Integer> map : maps) {
            map.put(40, 1);
            map.put(2, 2);
            Map<Integer, Integer> copy = copy(map);
            copy.put(3, 3);
            System.out.println(copy);
        }
        var chain = new Chain();
        List.of(1, 2, 3).forEach(key -> chain.put(key, key));
        Chain copy = copy(chain);
        copy.get(1);
        System.out.println("Chain " + copy.keySet() + copy.label);
        System.out.println(copy(new IdentityHashMap<>(Map.of(1, 2)) {}).values());
        System.out.println(copy(new AbstractMap.SimpleEntry<>(1, 2) {}));
        Random random = new Random(5) {};
        random.nextGaussian();
        System.out.println(copy(random).nextGaussian() + " " + copy(random).nextLong());
    }

    @SuppressWarnings("unchecked")
    private static <T> T copy(T object) throws IOException, ClassNotFoundException {
        var bytes = new ByteArrayOutputStream();
        try (var out = new ObjectOutputStream(bytes)) {
            out.writeObject(object);
            out.writeObject(new ArrayList<>(List.of(new HashMap<>(), new Random(1))));
        }
        System.out.println(Base64.getEncoder().encodeToString(bytes.toByteArray()));
        return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    }
}
