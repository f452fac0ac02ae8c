package dev.weft.samples.pcs;

import dev.weft.Results;
import dev.weft.Simulation;
import dev.weft.samples.parameters.Parameter;
import dev.weft.samples.parameters.Parameters;
import dev.weft.samples.picture.Picture;
import dev.weft.toolkit.topology.Grid;
import dev.weft.toolkit.topology.Topology;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToLongFunction;

/** A network of hexagonal cells that carry mobile calls. Simulated time is in seconds. */
public final class Pcs {
    public record Settings(
            @Parameter(value = "1024", min = 1, help = "number of cells")
            int cells,

            @Parameter(value = "1000", min = 1, help = "channels in each cell")
            int channels,

            @Parameter(value = "30", help = "simulated minutes to run, from midnight")
            double minutes,

            @Parameter(value = "0.64", min = 0.001, help = "mean seconds between a cell's new calls, at peak load")
            double arrival,

            @Parameter(value = "120", min = 0.001, help = "mean seconds that a call lasts")
            double duration,

            @Parameter(value = "on", help = "the load follows the time of day; off keeps it at the peak")
            boolean daily,

            @Parameter(value = "30", min = 0.001, help = "simulated minutes in a day; 1440 is a real one")
            double day,

            @Parameter(value = "on", help = "callers move between cells")
            boolean handoff,

            @Parameter(value = "300", min = 0.001, help = "mean seconds that a caller stays in a cell")
            double residence,

            @Parameter(value = "on", help = "power is regulated against interference; off sends at full power")
            boolean power,

            @Parameter(value = "30", help = "seconds between recomputations of fading; 0 for none")
            double fading,

            @Parameter(value = "off", help = "calm and windy spells alternate; wind makes fading change fast")
            boolean weather,

            @Parameter(value = "300", min = 0.001, help = "mean seconds that a spell of weather lasts")
            double spell,

            @Parameter(value = "none", help = "PNG file for the final state")
            Picture png) {}

    final List<Cell> cells = new ArrayList<>();
    private final Settings settings;

    Pcs(Settings settings) {
        this.settings = settings;
    }

    public static void main(String[] args) {
        Pcs model = new Pcs(Parameters.parseOrExit(Settings.class, args));
        model.run();
        model.print();
        model.record();
        model.draw();
    }

    void run() {
        Simulation simulation = new Simulation();
        Grid grid = Topology.hexagons(settings.cells());
        for (int i = 0; i < grid.size(); i++) {
            cells.add(simulation.add(new Cell(settings)));
        }
        for (Cell cell : cells) {
            for (int index = 0; index < grid.degree(cell.id()); index++) {
                cell.neighbours.add(cells.get(grid.neighbour(cell.id(), index)));
            }
        }
        simulation.runUntil(60 * settings.minutes());
    }

    long total(ToLongFunction<Cell> count) {
        return cells.stream().mapToLong(count).sum();
    }

    private void print() {
        long setUps = total(cell -> cell.radio.setUps);
        double watts = cells.stream().mapToDouble(cell -> cell.radio.setUpWatts).sum();
        line("PCS: %,d cells of %,d channels for %s minutes", cells.size(), settings.channels(), settings.minutes());
        line("calls made        %,12d", total(Cell::callsMade));
        line("  completed       %,12d", total(cell -> cell.completed));
        line("  blocked         %,12d", total(cell -> cell.blocked));
        line("  dropped         %,12d", total(cell -> cell.dropped));
        line("  in progress     %,12d", total(cell -> cell.radio.calls.size() + cell.handedOut - cell.handedIn));
        line("hand-offs         %,12d", total(cell -> cell.handedOut));
        line("fading updates    %,12d", total(cell -> cell.radio.fadingUpdates));
        line("mean set-up power %12.6f mW", 1000 * watts / Math.max(1, setUps));
        line("calls made by time of day");
        for (int i = 0; i < Day.PERIODS; i++) {
            int period = i;
            line(
                    "  %02d:00 to %02d:00  %,12d",
                    i * Day.PERIOD_HOURS, (i + 1) * Day.PERIOD_HOURS, total(cell -> cell.madeInPeriod[period]));
        }
    }

    private void record() {
        double calls = (double) total(Cell::callsMade);
        double watts = cells.stream().mapToDouble(cell -> cell.radio.setUpWatts).sum();
        Results.record("calls made", calls);
        Results.record("share blocked", total(cell -> cell.blocked) / calls);
        Results.record("share dropped", total(cell -> cell.dropped) / calls);
        Results.record("set-up power (mW)", 1000 * watts / total(cell -> cell.radio.setUps));
    }

    /** The darker a cell, the more calls it carries. */
    void draw() {
        int columns = Topology.hexagons(cells.size()).columns();
        double most =
                cells.stream().mapToInt(cell -> cell.radio.calls.size()).max().orElseThrow();
        settings.png()
                .hexagons(columns, cells, cell -> Picture.blend(0xdeebf7, 0x08306b, cell.radio.calls.size() / most));
    }

    private static void line(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
