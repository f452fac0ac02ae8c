package dev.weft.benchmarks.shapes;

import static dev.weft.benchmarks.shapes.Shape.OPERATIONS;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One process's state, with the code of each {@link Shape}. */
final class Workload {
    /** Each event writes an object several times, so the figure mixes first writes, which save, with later ones. */
    private static final int WRITTEN_OBJECTS = 64;

    private final Item[] items = new Item[OPERATIONS];
    private final long[] numbers = new long[OPERATIONS];
    private final List<Item> list = new ArrayList<>();
    private final Map<Integer, Item> map = new HashMap<>();
    private final Integer[] keys = new Integer[OPERATIONS];
    private final Stage chain = new Link(new Link(new Link(new Item(1))));
    private Item[] made = new Item[0];

    Workload() {
        for (int i = 0; i < OPERATIONS; i++) {
            items[i] = new Item(i);
            list.add(items[i]);
            keys[i] = 37 * i;
            map.put(keys[i], items[i]);
        }
    }

    /** Does {@link Shape#OPERATIONS} operations, and returns a number that depends on them. */
    long run(Shape shape) {
        return switch (shape) {
            case FIELD -> field();
            case ARRAY -> array();
            case FOR_EACH -> forEach();
            case MAP_LOOKUP -> mapLookup();
            case STREAM -> stream();
            case ALLOCATION -> allocation();
            case CALL_CHAIN -> callChain();
        };
    }

    private long field() {
        long sum = 0;
        for (int i = 0; i < OPERATIONS; i++) {
            sum += items[i % WRITTEN_OBJECTS].value++;
        }
        return sum;
    }

    private long array() {
        long sum = 0;
        for (int i = 0; i < OPERATIONS; i++) {
            sum += numbers[i]++;
        }
        return sum;
    }

    private long forEach() {
        long sum = 0;
        for (Item item : list) {
            sum += item.value;
        }
        return sum;
    }

    private long mapLookup() {
        long sum = 0;
        for (Integer key : keys) {
            Item item = map.get(key);
            sum += item == null ? 0 : item.value;
        }
        return sum;
    }

    private long stream() {
        return list.stream()
                .filter(item -> item.value % 4 != 0)
                .mapToLong(item -> item.value)
                .sum();
    }

    private long allocation() {
        Item[] fresh = new Item[OPERATIONS];
        for (int i = 0; i < OPERATIONS; i++) {
            fresh[i] = new Item(i);
        }
        long previous = made.length;
        made = fresh;
        return previous;
    }

    private long callChain() {
        long token = 0;
        for (int i = 0; i < OPERATIONS; i++) {
            token = chain.pass(token + i);
        }
        return token;
    }

    private interface Stage {
        long pass(long token);
    }

    private static final class Item implements Stage {
        long value;

        Item(long value) {
            this.value = value;
        }

        @Override
        public long pass(long token) {
            return token ^ value;
        }
    }

    private static final class Link implements Stage {
        /** Not final, as the fields of a model seldom all are, so that reading it takes a barrier. */
        Stage next;

        Link(Stage next) {
            this.next = next;
        }

        @Override
        public long pass(long token) {
            return next.pass(3 * token);
        }
    }
}
