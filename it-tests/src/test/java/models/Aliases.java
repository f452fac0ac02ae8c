package models;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import dev.weft.Simulation;
import java.beans.Expression;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Code with no hooks gives the first process's array to the last, in the way that the argument names. */
public final class Aliases extends LogicalProcess {
    private static final int PROCESSES = 6;

    private Tank tank = new Tank(new long[7]);
    private Object watched = new long[7];
    private long digest;

    /** Public, so that {@code java.beans} may call it. */
    public static final class Tank implements Serializable {
        private static final long serialVersionUID = 1;

        long[] levels;

        Tank(long[] levels) {
            this.levels = levels;
        }

        public long[] getLevels() {
            return levels;
        }
    }

    private interface Levels {
        long[] get();
    }

    private interface Gauge extends Supplier<long[]>, Levels {}

    @Override
    protected void start() {
        tank.levels[Sim.random().nextInt(7)] += id() + 1;
        digest = 31 * digest + Arrays.hashCode(tank.levels) + Arrays.hashCode((long[]) watched);
        schedule(Sim.random().nextExponential(), this::start);
    }

    public static void main(String[] args) throws Throwable {
        var simulation = new Simulation();
        var all = new Aliases[PROCESSES];
        Arrays.setAll(all, i -> simulation.add(new Aliases()));
        Aliases first = all[0];
        Aliases last = all[PROCESSES - 1];
        switch (args[0]) {
            case "handle" -> copy(first.tank, last.tank);
            case "handleInEvent" -> last.schedule(50, () -> copy(first.tank, last.tank));
            case "beans" -> last.watched = new Expression(first.tank, "getLevels", null).getValue();
            case "bridge" -> {
                Supplier<?> gauge = (Gauge) () -> first.tank.levels;
                last.watched = gauge.get();
            }
            case "linkedMap" -> {
                Map<?, ?> tanks = (Map<?, ?>)
                        roundTrip(new LinkedHashMap<>(Map.of(0, first.tank, 1, new Tank(first.tank.levels))));
                first.tank = (Tank) tanks.get(0);
                last.tank = (Tank) tanks.get(1);
            }
            case "wrapper" -> {
                List<?> tanks = (List<?>)
                        roundTrip(Collections.unmodifiableList(Arrays.asList(first.tank, new Tank(first.tank.levels))));
                first.tank = (Tank) tanks.get(0);
                last.tank = (Tank) tanks.get(1);
            }
            default -> throw new IllegalArgumentException(args[0]);
        }
        simulation.runUntil(300);
        System.out.println(first.digest + " " + last.digest);
    }

    private static void copy(Tank from, Tank to) {
        try {
            MethodHandles.Lookup lookup = MethodHandles.lookup();
            MethodHandle getter = lookup.findGetter(Tank.class, "levels", long[].class);
            MethodHandles.filterArguments(lookup.findSetter(Tank.class, "levels", long[].class), 1, getter)
                    .invoke(to, from);
        } catch (Throwable failure) {
            throw new IllegalStateException(failure);
        }
    }

    private static Object roundTrip(Object root) throws Exception {
        var bytes = new ByteArrayOutputStream();
        try (var out = new ObjectOutputStream(bytes)) {
            out.writeObject(root);
        }
        return new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    }
}
