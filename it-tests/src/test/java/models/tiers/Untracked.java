package models.tiers;

import dev.weft.Sim;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.Collector;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** State that Weft cannot undo, and state that all processes write. The argument names a file to append to. */
public final class Untracked {
    private static final Map<Integer, Integer> TABLE = new TreeMap<>(Map.of(1, 1));
    private static final Cell SINGLETON = new Cell();
    private static long total;

    private Untracked() {}

    enum Tally {
        ODD,
        EVEN;

        int count;
    }

    static final class Cell {
        volatile int value;
    }

    static final class Late {
        static final double FIRST_USE = Sim.now();
    }

    enum LateKind {
        ONLY;

        final double firstUse = Sim.now();
    }

    static final class Flags extends BitSet {}

    public static void main(String[] args) throws Exception {
        Field field = Cell.class.getDeclaredField("value");
        VarHandle handle = MethodHandles.lookup().findVarHandle(Cell.class, "value", int.class);
        var updater = AtomicIntegerFieldUpdater.newUpdater(Cell.class, "value");
        var rig = new Rig();
        rig.add("static field", n -> total += n);
        rig.add("static read", n -> total + SINGLETON.value);
        rig.add("singleton", n -> SINGLETON.value += n);
        rig.add("static map", n -> TABLE.merge(1, n, Integer::sum));
        rig.add("enum with state", n -> Tally.values()[n % 2].count++);
        rig.add("late class", n -> n > 900 ? Late.FIRST_USE : 0);
        rig.add("late enum", n -> n > 900 ? Enum.valueOf(LateKind.class, "ONLY").firstUse : 0);
        rig.add("reflection", Cell::new, (cell, n) -> {
            if (n % 2 == 0) {
                field.setInt(cell, field.getInt(cell) + n);
            }
            return cell.value++ + " " + Cell.class.getDeclaredFields().length;
        });
        rig.add("VarHandle", Cell::new, (cell, n) -> n % 2 == 0 ? (int) handle.getAndAdd(cell, n) : cell.value++);
        rig.add("updater", Cell::new, (cell, n) -> n % 2 == 0 ? updater.addAndGet(cell, n) : cell.value++);
        rig.add(
                "ByteBuffer",
                () -> ByteBuffer.allocate(8),
                (buffer, n) -> buffer.putInt(0, buffer.getInt(0) + n).getInt(0));
        rig.add(
                "wrapped array",
                () -> new byte[8],
                (bytes, n) -> n % 2 == 0 ? ByteBuffer.wrap(bytes).putInt(n).position() : bytes[3]++);
        rig.add(
                "concurrent map",
                ConcurrentHashMap<Integer, Integer>::new,
                (map, n) -> n % 2 == 0 ? map.merge(n % 5, n, Integer::sum) : map);
        rig.add(
                "synchronized list",
                () -> Collections.synchronizedList(new ArrayList<Integer>()),
                (list, n) -> n % 2 == 0 ? list.add(n) : list);
        rig.add(
                "kept stream",
                () -> Stream.iterate(1, i -> i + 1).map(i -> i * 2).iterator(),
                (each, n) -> each.next());
        rig.add("kept joiner", () -> new StringJoiner(","), (joiner, n) -> joiner.add("" + n));
        rig.add("subclass", Flags::new, (flags, n) -> {
            flags.flip(n % 9);
            return flags;
        });
        rig.add("notify", Cell::new, (cell, n) -> {
            synchronized (cell) {
                cell.notifyAll();
                return cell.value++;
            }
        });
        rig.add("parallel stream", () -> new int[64], (cells, n) -> {
            IntStream.range(0, 64).parallel().forEach(i -> cells[i] += n);
            return cells[n % 64];
        });
        var counting = Collectors.summingInt((Integer n) -> n);
        rig.add("kept container", () -> accumulate(counting), IntFunction::apply);
        Path file = Path.of(args[0]);
        Files.writeString(file, "");
        rig.add(
                "file",
                () -> file,
                (path, n) -> Files.size(Files.writeString(path, n + "\n", StandardOpenOption.APPEND)));
        synchronized (SINGLETON) {
            rig.add("monitor of the caller", n -> {
                synchronized (SINGLETON) {
                    return total++;
                }
            });
            rig.run(20);
        }
        System.out.println(Files.readString(file).hashCode());
    }

    private static <A> IntFunction<Object> accumulate(Collector<Integer, A, ?> collector) {
        A container = collector.supplier().get();
        BiConsumer<A, Integer> accumulator = collector.accumulator();
        return n -> {
            accumulator.accept(container, n);
            return collector.finisher().apply(container);
        };
    }
}
