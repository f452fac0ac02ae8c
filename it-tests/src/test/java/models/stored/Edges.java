package models.stored;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import dev.weft.Simulation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import models.stored.unwoven.Library;

/** A woven model with one part that meets code which is not woven. The argument names the part. */
public final class Edges {
    private Edges() {}

    public interface Rule {
        long apply(long token);
    }

    public static class Base {
        long sum;

        public long add(long token) {
            return sum += token;
        }
    }

    public static final class Node extends LogicalProcess {
        public long[] cells = new long[3];
        public LongUnaryOperator part = token -> token;
        Comparator<Long> order = Comparator.comparing(token -> -token);
        Node next;
        long digest;

        @Override
        protected void start() {
            long token = Sim.random().nextInt(1000);
            digest = digest * 31 + (cells[(int) (token % 3)] += token);
            if (token % 8 == 0) {
                digest += part.applyAsLong(token) + order.compare(token, 500L);
            }
            next.schedule(Sim.random().nextDouble(), next::start);
        }
    }

    static class Cache extends LinkedHashMap<Long, Long> {
        int evictions;

        Cache() {
            super(8, 0.75f, true);
        }

        @Override
        protected boolean removeEldestEntry(Map.Entry<Long, Long> eldest) {
            return size() > 4 && ++evictions > 0;
        }
    }

    static final class CountingCache extends Cache {
        int puts;

        @Override
        public Long put(Long key, Long value) {
            puts++;
            return super.put(key, value);
        }
    }

    private static final class Parts {
        static LongUnaryOperator heirs() {
            var cache = new CountingCache();
            var random = new Random(3) {};
            return token -> {
                cache.put(token % 56, random.nextLong());
                return cache.toString().hashCode() + cache.evictions + cache.puts;
            };
        }

        static LongUnaryOperator call() {
            var counter = new Library();
            return token -> counter.count(token) + Library.Mode.ONLY.use() + Library.TABLE[0]++;
        }

        static LongUnaryOperator implementer() {
            return Library.rule()::apply;
        }

        static LongUnaryOperator subclass() {
            return Library.subclass()::add;
        }

        static LongUnaryOperator hiddenArray() {
            List<long[]> shared = Library.hiddenArray();
            return token -> shared.get(0)[0] = shared.get(0)[0] * 3 + token;
        }

        static LongUnaryOperator sorting(Comparator<Long> order) {
            return token -> order.compare(token, 500L);
        }
    }

    public static void main(String[] args) {
        Supplier<LongUnaryOperator> part = switch (args[0]) {
            case "heirs" -> Parts::heirs;
            case "call" -> Parts::call;
            case "implementer" -> Parts::implementer;
            case "subclass" -> Parts::subclass;
            case "hiddenArray" -> Parts::hiddenArray;
            case "lent" -> () -> Parts.sorting(Library.order().reversed());
            case "received" -> () -> Parts.sorting(Library.wrappedOrder());
            default -> throw new IllegalArgumentException(args[0]);
        };
        List<Node> nodes = nodes();
        nodes.forEach(node -> node.part = part.get());
        run(nodes);
    }

    public static List<Node> nodes() {
        var nodes = new ArrayList<Node>();
        for (int i = 0; i < 8; i++) {
            nodes.add(new Node());
        }
        return nodes;
    }

    public static void run(List<Node> nodes) {
        var simulation = new Simulation();
        nodes.forEach(simulation::add);
        nodes.forEach(node -> node.next = nodes.get((node.id() + 3) % nodes.size()));
        simulation.runUntil(200);
        nodes.forEach(node -> System.out.println(node.digest));
    }
}
