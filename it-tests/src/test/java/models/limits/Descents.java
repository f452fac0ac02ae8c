package models.limits;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import dev.weft.Simulation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/** Each scenario recurses until the stack ends, and prints how deep it got. */
public final class Descents extends LogicalProcess {
    private final boolean[][] seen = new boolean[300][300];
    private final List<Descents> children = new ArrayList<>(List.of(this));
    private final Map<Integer, Integer> known = new HashMap<>();
    private final Random noise = new Random(1);
    private IntConsumer step;
    private int depth;

    private interface Visitor {
        void visit(Shape shape);
    }

    private static final class Shape {
        int visits;

        void accept(Visitor visitor) {
            visits++;
            visitor.visit(this);
        }
    }

    private static final class Partner {
        final int[] turns = new int[1];

        void answer(Descents caller) {
            turns[0]++;
            caller.ask(this);
        }
    }

    private static final class Link {
        final int[] levels = new int[1];
        final Link next;

        Link(Descents process) {
            levels[0] = process.depth++;
            process.seen[0] = new boolean[1];
            next = new Link(process);
        }
    }

    private static final class Cause extends RuntimeException {
        private static final long serialVersionUID = 1;

        int level;

        Cause(Descents process) {
            super(process.depth > 0 ? "inner" : "outer", null, false, false);
            level = process.depth++;
            level += new Cause(process).level;
        }
    }

    private static class Leaf {
        int size(Descents process) {
            return process.children.size();
        }
    }

    private static class Layer {
        int thickness(Descents process) {
            return 1;
        }
    }

    private static class Coat extends Layer {
        final int paint(Descents process, Layer next) {
            process.seen[0][0] = process.depth++ > 0;
            return super.thickness(process) + next.thickness(process);
        }

        @Override
        int thickness(Descents process) {
            return paint(process, this);
        }
    }

    private static final class Term implements Comparable<Term> {
        final Descents process;
        final List<Term> parts = List.of(this);

        Term(Descents process) {
            this.process = process;
        }

        @Override
        public int hashCode() {
            process.seen[0][0] = process.depth++ > 0;
            return Objects.hashCode(parts.get(0));
        }

        @Override
        public boolean equals(Object other) {
            return this == other;
        }

        @Override
        public int compareTo(Term other) {
            return compareParts(other);
        }

        private int compareParts(Term other) {
            process.seen[0][0] = process.depth++ > 0;
            Comparable<Term> part = parts.get(0);
            return part.compareTo(other);
        }

        @Override
        public String toString() {
            process.seen[0][0] = process.depth++ > 0;
            return "(" + parts.get(0) + ")";
        }
    }

    private int measure(Leaf leaf) {
        seen[0][0] = depth++ > 0;
        return 1 + leaf.size(this);
    }

    private synchronized void lock() {
        seen[0][0] = depth++ > 0;
        lock();
    }

    private static synchronized void lockClass(Descents process) {
        process.seen[0][0] = process.depth++ > 0;
        lockClass(process);
    }

    private void drawEither() {
        seen[0][0] = noise.nextInt(++depth % 2 == 0 ? 3 : 5)
                > ThreadLocalRandom.current().nextLong(depth > 9 ? 1 : 2, 7);
        drawEither();
    }

    private void copyRows() {
        System.arraycopy(seen, 1, seen, 0, 1);
        hide(seen[2], depth++, depth, 0.5);
        copyRows();
    }

    private void hide(Object array, long first, long second, double share) {
        seen[0][0] = array != null && first + second > share;
    }

    private void copy() {
        seen[0] = seen[1].clone();
        depth += known.size() + 1;
        copy();
    }

    private void draw() {
        seen[0][0] = noise.nextInt(++depth) < Sim.random().nextDouble(1, 2 + depth);
        Collections.shuffle(children, noise);
        draw();
    }

    private void fill(int x, int y) {
        if (x >= 0 && y >= 0 && x < seen.length && y < seen.length && !seen[x][y]) {
            seen[x][y] = true;
            depth++;
            fill(x + 1, y);
            fill(x - 1, y);
            fill(x, y + 1);
            fill(x, y - 1);
        }
    }

    private void ask(Partner partner) {
        depth++;
        partner.answer(this);
    }

    private void walk() {
        children.forEach(child -> child.known.computeIfAbsent(depth++, key -> {
            child.walk();
            return key;
        }));
    }

    private static void run(Consumer<Descents> descent) {
        var simulation = new Simulation();
        Descents process = simulation.add(new Descents());
        process.schedule(1, () -> {
            try {
                descent.accept(process);
            } catch (StackOverflowError end) {
                System.out.println(process.depth);
            }
        });
        simulation.run();
    }

    public static void direct() {
        run(process -> process.fill(0, 0));
    }

    public static void mutual() {
        run(process -> process.ask(new Partner()));
    }

    public static void virtual() {
        run(process -> new Shape().accept(new Visitor() {
            @Override
            public void visit(Shape shape) {
                process.depth++;
                shape.accept(this);
            }
        }));
    }

    public static void throughLambda() {
        run(process -> {
            process.step = level -> process.step.accept(process.depth = level + 1);
            process.step.accept(0);
        });
    }

    public static void throughCollection() {
        run(Descents::walk);
    }

    public static void throughConstructor() {
        run(Link::new);
    }

    public static void throughMonitor() {
        run(Descents::lock);
    }

    public static void throughClassMonitor() {
        run(Descents::lockClass);
    }

    public static void withConditionalDraws() {
        run(Descents::drawEither);
    }

    public static void withCopiedRows() {
        run(Descents::copyRows);
    }

    public static void withConditionalSuper() {
        run(Cause::new);
    }

    public static void withClone() {
        run(Descents::copy);
    }

    public static void withGenerators() {
        run(Descents::draw);
    }

    public static void afterSuper() {
        run(process -> new Coat().thickness(process));
    }

    public static void throughHashCode() {
        run(process -> process.depth += new Term(process).hashCode());
    }

    public static void throughCompareTo() {
        run(process -> process.depth += new Term(process).compareTo(new Term(process)));
    }

    public static void throughToString() {
        run(process -> System.out.println(new Term(process)));
    }

    public static void throughOverride() {
        run(process -> process.measure(new Leaf() {
            @Override
            int size(Descents owner) {
                return owner.measure(this);
            }
        }));
    }
}
