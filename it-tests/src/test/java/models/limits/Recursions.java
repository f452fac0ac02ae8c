package models.limits;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import dev.weft.Simulation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntSupplier;

/** Methods that call themselves. */
public final class Recursions extends LogicalProcess {
    private final List<Recursions> all;
    private Tree tree = new Tree(0);
    private final SplittableRandom chance = new SplittableRandom(7);
    private long[] trail = {1, 2};
    private final long[][] rows = {{1}, {2}};
    private long digest;

    private interface Summable {
        Summable part();

        default long sum(long sum, double weight) {
            return part() == null ? sum : part().sum(sum + (long) weight, weight * 2);
        }
    }

    private static class Tree implements Summable {
        Tree left;
        Tree right;
        int key;

        Tree(int key) {
            this.key = key;
        }

        static Tree insert(Tree tree, int key) {
            if (tree == null) {
                return key % 3 == 0 ? new Heavy(key) : new Tree(key);
            } else if (key < tree.key) {
                tree.left = insert(tree.left, key);
            } else {
                tree.right = insert(tree.right, key);
            }
            return tree;
        }

        @Override
        public Summable part() {
            return right;
        }

        int age(int times) {
            while (times-- > 1) {
                key += age(1) & 1;
            }
            return left == null ? key : left.age(times + 1) + 1;
        }

        final int leftmost() {
            return left.leftmost();
        }
    }

    private static final class Heavy extends Tree {
        Heavy(int key) {
            super(key);
        }

        @Override
        int age(int times) {
            return 7 * super.age(times);
        }
    }

    private static final class Branch extends Tree {
        final Branch inner;

        Branch(Tree counted, int levels) {
            super(counted.key++);
            inner = levels == 0 ? null : new Branch(counted, levels - 1);
        }

        Branch(Tree counted) {
            this(counted, counted.key & 3);
        }

        synchronized int innermost() {
            key++;
            return inner.innermost();
        }

        static synchronized int length(Branch branch) {
            IntSupplier last = () -> branch == null ? 1 : 0;
            try {
                return branch.key++ + length(branch.inner);
            } catch (NullPointerException end) {
                return end.getMessage().length() + last.getAsInt();
            }
        }
    }

    private Recursions(List<Recursions> all) {
        this.all = all;
    }

    private long wander(int steps) {
        long[] before = trail;
        trail = trail.clone();
        trail[0] = chance.nextLong(
                -(++before[1]),
                chance.nextInt(steps > 1 ? 9 : 99) + chance.split().nextLong(1, 5));
        return steps == 0 ? trail[0] : before[0] + 3 * wander(steps - 1);
    }

    private void shift(int from) {
        System.arraycopy(rows, from, rows, 0, 1);
        rows[0][0]++;
        shift(from + 1);
    }

    private void grow() {
        Recursions other = all.get(Sim.random().nextInt(all.size()));
        int key = Sim.random().nextInt(100);
        other.tree = Tree.insert(key < 5 ? null : other.tree, key);
        digest = 31 * digest + tree.age(2) + other.tree.sum(digest, 1.5);
        digest += other.wander(key & 3);
        try {
            tree.leftmost();
        } catch (NullPointerException end) {
            digest += end.getMessage().hashCode();
        }
        Branch branch = new Branch(other.tree);
        try {
            branch.innermost();
        } catch (NullPointerException end) {
            digest += end.getMessage().hashCode() + Branch.length(branch);
        }
        schedule(Sim.random().nextDouble(), this::grow);
    }

    public static void ofEveryKind() {
        var simulation = new Simulation();
        List<Recursions> all = new ArrayList<>();
        for (int i = 0; i < 6; i++) {
            Recursions process = simulation.add(new Recursions(all));
            process.schedule(1, process::grow);
            process.digest = process.wander(i);
            all.add(process);
        }
        simulation.runUntil(200);
        all.forEach(process -> System.out.println(process.digest + process.wander(2)));
        System.out.println(Branch.length(new Branch(new Tree(3))));
        try {
            all.get(0).shift(0);
        } catch (ArrayIndexOutOfBoundsException end) {
            System.out.println(end + " " + List.of(end.getStackTrace()).subList(0, 3));
        }
        System.out.println(Branch.class.getDeclaredConstructors().length + " " + Thread.holdsLock(Branch.class));
        System.out.println(Arrays.stream(Tree.class.getDeclaredMethods())
                .map(Object::toString)
                .sorted()
                .toList());
    }
}
