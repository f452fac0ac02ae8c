package models.stored.unwoven;

import java.util.Comparator;
import java.util.List;
import java.util.function.LongUnaryOperator;
import models.stored.Edges;

/** State that no barrier guards, behind each kind of thing that a model can get from a class that is not woven. */
public final class Library {
    public static final long[] TABLE = new long[1];

    private static final List<long[]> HIDDEN = List.of(new long[1]);

    private long sum;

    public enum Mode {
        ONLY;

        private int uses;

        public int use() {
            return ++uses;
        }
    }

    public long count(long token) {
        return sum = sum * 3 + token;
    }

    public static Edges.Rule rule() {
        return new Library()::count;
    }

    public static Edges.Base subclass() {
        var counter = new Library();
        return new Edges.Base() {
            @Override
            public long add(long token) {
                return counter.count(token);
            }
        };
    }

    public static List<long[]> hiddenArray() {
        return HIDDEN;
    }

    public static Comparator<Long> order() {
        var counter = new Library();
        return (a, b) -> (int) counter.count(a - b);
    }

    public static Comparator<Long> wrappedOrder() {
        return order().reversed();
    }

    /** As a test might, this makes all processes share an array or a function behind the woven code's back. */
    public static void main(String[] args) {
        List<Edges.Node> nodes = Edges.nodes();
        if (args[0].equals("array")) {
            nodes.forEach(node -> node.cells = nodes.get(0).cells);
        } else {
            nodes.get(0).part = LongUnaryOperator.identity().andThen(new Library()::count);
        }
        Edges.run(nodes);
    }
}
