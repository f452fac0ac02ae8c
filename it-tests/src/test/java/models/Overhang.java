package models;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import dev.weft.Simulation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Writes an array in a counted loop that starts before its first element, and catches what that throws. */
public final class Overhang extends LogicalProcess {
    private final long[] cells = new long[8];
    private long misses;

    public static void main(String[] args) {
        Simulation simulation = new Simulation();
        List<Overhang> all = new ArrayList<>();
        for (int i = 0; i < 8; i++) {
            all.add(simulation.add(new Overhang()));
        }
        simulation.runUntil(500);
        all.forEach(each -> System.out.println(each.misses + " " + Arrays.toString(each.cells)));
    }

    @Override
    protected void start() {
        long[] row = cells;
        for (int i = -1; i < row.length; i++) {
            try {
                row[i] += i;
            } catch (ArrayIndexOutOfBoundsException outside) {
                misses++;
            }
        }
        schedule(Sim.random().nextExponential(), this::start);
    }
}
