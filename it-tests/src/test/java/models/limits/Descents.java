package models.limits;

import dev.weft.LogicalProcess;
import dev.weft.Simulation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/** Each scenario recurses until the stack ends, and prints how deep it got. */
public final class Descents extends LogicalProcess {
    private final boolean[][] seen = new boolean[300][300];
    private final List<Descents> children = new ArrayList<>(List.of(this));
    private final Map<Integer, Integer> known = new HashMap<>();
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
}
