package dev.weft.it.generator;

import dev.weft.it.generator.Statements.Place;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes one model. Every number that it reads goes into a sum that steers it, so that a wrong read shows. */
final class ModelWriter {
    private static final int EVENTS = 900;

    private static final String SKELETON = """
            package generated;

            import dev.weft.*;
            import java.util.*;
            import java.util.concurrent.atomic.*;
            import java.util.function.*;
            import java.util.stream.*;
            import models.generated.*;

            // Reach: <reach>
            public class <name> implements Runnable {
            static class Base implements Cloneable {
              int v = <v>; long count;
            <upper>}
            static class Box extends Base {
              Box next = this; Event timeout;
            <lower>  Box(int first) { count = first; }
              long touch(int by) { return count += by; }
              Box copy() { try { return (Box) clone(); } catch (CloneNotSupportedException e) { throw new Error(e); } }
              long digest() { return Digest.of(count, touch(0), next.count, <fields>); }
            }
            static class Crate extends Box {
              private double weight;
              Crate(int first) { super(first); }
              @Override long touch(int by) { weight += by * 0.5; return super.touch(by) + (long) weight; }
            }
            interface Scale {
              LongBinaryOperator MIX = (a, b) -> a * 17 + b;
              long of(long x);
              default Scale twice() { return x -> of(of(x)); }
            }
            static class Rules {
              static final Comparator<Box> ORDER = Comparator.<Box>comparingLong(box -> box.count % 5).thenComparing(box -> box.v);
              static final List<Scale> SCALES;
              static { int bias = <v>; SCALES = List.of(x -> x + bias, x -> x * 3, Math::abs); }
              static final Collector<Box, ?, Map<Long, Long>> TALLY = Collectors.groupingBy(box -> box.count % 3, Collectors.counting());
              static Scale shift(long by) { return x -> x - by; }
            }
            <statics>
            abstract static class Parent extends LogicalProcess {
              int v = <v>; long sum;
            <upper>  void use(long x) { sum = sum * 31 + x; }
              void use(double x) { use(Double.doubleToLongBits(x)); }
              void use(boolean x) { use(x ? 1 : 2); }
              void use(Object x) { use(String.valueOf(x).hashCode()); }
              int n(int bound) { sum = sum * 6364136223846793005L + 2 * id() + 1; return (int) (sum >>> 33) % bound; }
            }
            static class Node extends Parent {
              final Node[] peers; final Box shared; final Box own = new Box(1); Box kept = new Crate(2);
              final List<Box> store = new ArrayList<>(List.of(new Box(3)));
              final Event[] handles = new Event[3]; int fuel = <fuel>;
            <lower>  Node(Node[] peers, Box shared) { this.peers = peers; this.shared = shared; }
              Node peer(int i) { return peers[i % peers.length]; }
              Box swap(Box b) { Box old = spare; spare = b; return old; }
              Box spare = new Box(4); Scale scale = x -> x + 1; Map<Long, List<Box>> groups = Map.of();
              @Override protected void start() {
                for (int i = 0; i < <chains>; i++) { int k = i + id(); schedule(i, () -> step0(null, k)); }
              }
            <methods>  long digest() {
                long stored = 0;
                for (Box box : store) stored = stored * 31 + box.digest();
                return Digest.of(sum, fuel, stored, own.digest(), kept.digest(), spare.digest(), <fields>);
              }
            }
            public void run() {
              Simulation simulation = new Simulation();
              Node[] nodes = new Node[<nodes>];
              Box shared = new Box(5);
              for (int i = 0; i < nodes.length; i++) nodes[i] = simulation.add(new Node(nodes, shared));
              Runnable show = () -> {
                for (Node node : nodes) System.out.print(Long.toHexString(node.digest()) + " ");
                System.out.println(shared.digest()<staticDigest>);
              };
            <runs>  Runs.toEnd(simulation, show);
            }
            }
            """;

    private static final String STATICS = """
            static class Statics {
              static int v = <v>; static final Box BOX = new Box(6);
            <declarations>  static long digest() { return Digest.of(BOX.digest(), <fields>); }
            }
            static class Late { static final Box BOX = new Crate(Statics.v++); }
            """;

    private final Dice dice;
    private final Reach reach;
    private final List<Field> fields;
    private final Statements statements;

    ModelWriter(Dice dice) {
        this.dice = dice;
        reach = dice.pick(List.of(Reach.values()));
        fields = IntStream.range(0, dice.between(2, 5))
                .mapToObj(i -> Field.random("f" + i, dice))
                .toList();
        statements = new Statements(dice, reach, fields);
    }

    String write(String name) {
        int nodes = dice.between(2, 9);
        int inherited = dice.between(0, fields.size());
        boolean global = reach.allows(Reach.GLOBAL);
        return SKELETON.replace("<statics>", global ? STATICS : "")
                .replace("<staticDigest>", global ? " + Statics.digest() + Statics.v" : "")
                .replace("<declarations>", declare(fields, "  static "))
                .replace("<upper>", declare(fields.subList(0, inherited), "  "))
                .replace("<lower>", declare(fields.subList(inherited, fields.size()), "  "))
                .replace("<fields>", fields.stream().map(Field::name).collect(Collectors.joining(", ")))
                .replace("<name>", name)
                .replace("<reach>", reach.name())
                .replace("<v>", Integer.toString(dice.between(0, 99)))
                .replace("<nodes>", Integer.toString(nodes))
                .replace("<fuel>", Integer.toString(EVENTS / nodes))
                .replace("<chains>", Integer.toString(dice.between(1, 4)))
                .replace("<runs>", runs(nodes))
                .replace("<methods>", methods());
    }

    private static String declare(List<Field> some, String prefix) {
        return some.stream().map(field -> field.declaration(prefix)).collect(Collectors.joining());
    }

    private String methods() {
        int steps = dice.between(2, 4);
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < steps; i++) {
            String body = statements.body(Place.CHAIN, dice.between(2, 5));
            text.append(method("step" + i, body + statements.successor("step" + (i + 1) % steps)));
        }
        return text
                + method("side", statements.body(Place.SIDE, 2))
                + method("meddle", statements.body(Place.OUTSIDE, 3));
    }

    private static String method(String name, String body) {
        return "  void " + name + "(Box given, int k) {\n    Box b = given != null ? given : new Box(k);\n" + body
                + "    use(b.count);\n  }\n";
    }

    private String runs(int nodes) {
        StringBuilder text = new StringBuilder();
        int time = 0;
        for (int left = dice.between(0, 3); left > 0; left--) {
            time += dice.between(0, 15);
            text.append("  Runs.until(simulation, %d, show);\n  nodes[%d].meddle(null, %d);\n"
                    .formatted(time, dice.between(0, nodes - 1), dice.between(0, 999)));
        }
        return text.toString();
    }
}
