package models.assumptions;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** Loops whose keys are computed ahead of them, from state that is another process's, changes in the loop or is missing. */
public final class LookUps {
    private final Map<Integer, long[]> byNumber = new HashMap<>();
    private final Map<Long, Long> byLong = new LinkedHashMap<>();
    private final Map<Integer, long[]> sorted = new TreeMap<>();
    private final Set<String> names = new HashSet<>();
    private final String[] words = {"a", "b", null, "c"};
    private final double[] weights = new double[64];
    private int[] keys = {3, 1, 4, 1, 5, 9, 2, 6};
    private int divisor = 7;

    private record Request(int first, long stride) {}

    private LookUps() {}

    public static void keysAhead() {
        Peer.run(LookUps::new, (self, tick) -> {
            LookUps source = tick >= Peer.MIDWAY && tick % 3 == 0 ? self.next.state : self.state;
            Request request = tick % 50 == 49 ? null : new Request(tick, tick % 5);
            self.state.divisor = tick % 11;
            try {
                return self.state.count(source, tick) + self.state.add(request) + source.name(tick);
            } catch (ArithmeticException | ArrayIndexOutOfBoundsException | NullPointerException refused) {
                return refused.getClass().getName().hashCode();
            }
        });
    }

    /** Streams over maps that are the process's own or another's, and that grow and shrink. */
    public static void entriesAhead() {
        Peer.run(LookUps::new, (self, tick) -> {
            LookUps own = self.state;
            LookUps source = tick >= Peer.MIDWAY && tick % 3 == 0 ? self.next.state : own;
            for (Map<Integer, long[]> map : List.of(own.byNumber, own.sorted)) {
                map.put(tick * 37 % 101, tick % 7 == 0 ? null : new long[] {tick});
                map.keySet().removeIf(key -> tick % 90 == 0 || key == tick % 101);
            }
            long[] sum = {source.sorted.keySet().stream().mapToLong(key -> key).sum()};
            source.byNumber.forEach((key, value) -> sum[0] += value == null ? key : value[0]++);
            return source.byNumber.values().stream().filter(Objects::nonNull).count() + sum[0];
        });
    }

    private long count(LookUps source, int tick) {
        long sum = 0;
        for (int i = 0; i < 8 + tick % 40 / 39; i++) {
            sum += ++byNumber.computeIfAbsent(source.keys[i] % divisor, key -> new long[1])[0];
            keys = keys.clone();
            keys[(i + 1) % 8] += i;
        }
        return sum;
    }

    private long add(Request request) {
        long sum = 0;
        for (int i = 0; i < keys.length; i++) {
            long key = Math.floorMod(request.first() + i * request.stride(), 64L);
            sum += byLong.merge(key, key, Long::sum) + (long) weights[(int) key]++;
        }
        return sum;
    }

    private long name(int tick) {
        long added = 0;
        for (String word : words) {
            added += names.add(word) ? 1 : 0;
        }
        names.remove(words[tick % words.length]);
        return added;
    }
}
