package dev.weft.samples.rescue;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import dev.weft.samples.picture.Picture;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/** A square of the area, with the heat of each of its cells and whether a robot has seen it. */
final class Sector extends LogicalProcess {
    static final double KM = 6;
    static final int CELLS = 80;

    private static final double SIGHT_KM = 1;
    private static final double ALARM_HEAT = 0.5;

    long visits;
    long alarms;

    private final Rescue model;
    private final int place;
    private final boolean[] seen = new boolean[CELLS * CELLS];
    private double[] heat = new double[CELLS * CELLS];
    private int seenCells;

    Sector(Rescue model, int place) {
        this.model = model;
        this.place = place;
    }

    @Override
    protected void start() {
        for (int robot = place; robot < model.settings.robots(); robot += model.grid.size()) {
            model.setOut();
        }
        burn();
    }

    /** A robot looks around, from the part of its way-point's square that lies in this sector. */
    void visit(double west, double north) {
        double x = within(west - KM * model.grid.column(place));
        double y = within(north - KM * model.grid.row(place));
        boolean fire = false;
        for (int row = cell(y - SIGHT_KM / 2); row < cell(y + SIGHT_KM / 2); row++) {
            for (int at = row * CELLS + cell(x - SIGHT_KM / 2); at < row * CELLS + cell(x + SIGHT_KM / 2); at++) {
                seenCells += seen[at] ? 0 : 1;
                seen[at] = true;
                fire |= heat[at] > ALARM_HEAT;
            }
        }
        visits++;
        alarms += fire ? 1 : 0;
        if (coverage() >= model.settings.coverage()) {
            Sim.done();
        }
        model.setOut();
    }

    double coverage() {
        return (double) seenCells / seen.length;
    }

    int colour(int column, int row) {
        int at = row * CELLS + column;
        return Picture.blend(seen[at] ? 0xf4f4e8 : 0x808080, 0xd02010, heat[at]);
    }

    /** Heat spreads to the next cells, where gusts fan it or cool it, and a spark falls somewhere. */
    private void burn() {
        RandomGenerator random = Sim.random();
        double[] before = heat;
        double[] after = new double[before.length];
        for (int row = 1; row < CELLS - 1; row++) {
            for (int at = row * CELLS + 1; at < (row + 1) * CELLS - 1; at++) {
                double around = before[at - 1] + before[at + 1] + before[at - CELLS] + before[at + CELLS];
                double warmth = (before[at] + around) / 5;
                after[at] = Math.max(0, Math.min(1, warmth * (0.98 + 0.3 * random.nextGaussian())));
            }
        }
        int spark = random.nextInt(after.length - CELLS - 1);
        Arrays.fill(after, spark, spark + 2, 1);
        Arrays.fill(after, spark + CELLS, spark + CELLS + 2, 1);
        heat = after;
        schedule(model.settings.change() * random.nextExponential(), this::burn);
    }

    private double within(double edge) {
        double from = Math.max(0, edge);
        return from + Sim.random().nextDouble() * (Math.min(KM, edge + model.settings.uncertainty()) - from);
    }

    private static int cell(double km) {
        return (int) Math.round(Math.max(0, Math.min(KM, km)) / KM * CELLS);
    }
}
