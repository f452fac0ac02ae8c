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

    private final Article[] items = new Article[OPERATIONS];
    private final long[] numbers = new long[OPERATIONS];
    private final List<Article> list = new ArrayList<>();
    private final Map<Integer, Article> map = new HashMap<>();
    private final Integer[] keys = new Integer[OPERATIONS];
    private final ChainStage chain = new ChainLink(new ChainLink(new ChainLink(new Article(1))));
    private Article[] made = new Article[0];

    Workload() {
        for (int i = 0; i < OPERATIONS; i++) {
            items[i] = new Article(i);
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
        for (Article item : list) {
            sum += item.value;
        }
        return sum;
    }

    private long mapLookup() {
        long sum = 0;
        for (Integer key : keys) {
            Article item = map.get(key);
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
        Article[] fresh = new Article[OPERATIONS];
        for (int i = 0; i < OPERATIONS; i++) {
            fresh[i] = new Article(i);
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

    private interface ChainStage {
        long pass(long token);
    }

    private static final class Article implements ChainStage {
        long value;

        Article(long value) {
            this.value = value;
        }

        @Override
        public long pass(long token) {
            return token ^ value;
        }
    }

    private static final class ChainLink implements ChainStage {
        /** Not final, as the fields of a model seldom all are, so that reading it takes a barrier. */
        ChainStage next;

        ChainLink(ChainStage next) {
            this.next = next;
        }

        @Override
        public long pass(long token) {
            return next.pass(3 * token);
        }
    }
}
