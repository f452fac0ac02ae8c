import java.util.*;
import java.util.stream.*;
import models.tiers.Rig;

/** What JDKs after 17 have added to the collections and the streams. */
public final class Later {
    public static void main(String[] arguments) {
        var rig = new Rig();
        rig.add("sequenced map", LinkedHashMap<Integer, Integer>::new, (map, n) -> {
            map.putFirst(n % 9, n);
            return map.firstEntry().getValue() + " " + map.lastEntry() + map.reversed()
                    + (n % 4 == 0 ? map.pollLastEntry() : "")
                    + map.sequencedKeySet().reversed();
        });
        rig.add("reversed list", ArrayList<Integer>::new, (list, n) -> {
            list.reversed().add(n);
            int sum = 0;
            for (int element : list.reversed()) sum = sum * 3 + element;
            return list.size() > 6
                    ? list.reversed().removeFirst()
                    : sum + " " + list.reversed().stream().toList();
        });
        rig.add(
                "reversed deque",
                ArrayDeque<Integer>::new,
                (deque, n) -> deque.reversed().offer(n) + " "
                        + (n % 2 == 0 ? deque.reversed().pollLast() : deque.reversed()));
        rig.add(
                "reversed linked list",
                LinkedList<Integer>::new,
                (list, n) -> list.reversed().offer(n) + " "
                        + (n % 2 == 0 ? list.reversed().poll() : list.reversed()));
        rig.add(
                "reversed sets",
                () -> List.<SequencedSet<Integer>>of(new TreeSet<>(), new LinkedHashSet<>()),
                (sets, n) -> sets.get(n % 2).reversed().add(n % 30) + " "
                        + sets.get(n % 2).reversed().getFirst());
        rig.add("reversed constant", n -> {
            int sum = 0;
            for (int element : List.of(n, 2, 3).reversed()) sum = sum * 3 + element;
            return sum + " " + List.of(n, 1).reversed().get(0)
                    + Collections.unmodifiableList(new ArrayList<>(List.of(n, 4)))
                            .reversed();
        });
        rig.add(
                "gatherers",
                n -> Stream.of(n, 1, 2, 3)
                        .gather(Gatherers.windowSliding(2))
                        .map(List::getFirst)
                        .gather(Gatherers.scan(() -> 1, Integer::sum))
                        .toList());
        rig.add(
                "own gatherer",
                () -> new int[1],
                (seen, n) -> Stream.of(n, 1)
                        .gather(Gatherer.<Integer, Integer>ofSequential(
                                (state, element, out) -> out.push(seen[0] += element)))
                        .toList());
        rig.run(100);
    }
}
