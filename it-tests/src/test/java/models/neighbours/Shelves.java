package models.neighbours;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.LongUnaryOperator;

/** A part that uses the ten common collections. It declares no serialVersionUID. */
public class Shelves implements LongUnaryOperator, Serializable {
    public final List<Collection<Long>> collections = new ArrayList<>(List.of(
            new ArrayList<>(),
            new LinkedList<>(),
            new ArrayDeque<>(),
            new PriorityQueue<>(),
            new HashSet<>(),
            new LinkedHashSet<>(),
            new TreeSet<>()));
    public final List<Map<Long, Long>> maps =
            new ArrayList<>(List.of(new HashMap<>(), new LinkedHashMap<>(), new TreeMap<>()));
    public long sum;

    @Override
    public long applyAsLong(long token) {
        long key = Math.floorMod(token, 7L);
        for (Collection<Long> collection : collections) {
            if (!collection.remove(key)) {
                collection.add(key);
            }
            for (long element : collection) {
                sum = sum * 31 + element;
            }
        }
        for (Map<Long, Long> map : maps) {
            sum += map.merge(key, token, Long::sum);
        }
        return sum;
    }
}
