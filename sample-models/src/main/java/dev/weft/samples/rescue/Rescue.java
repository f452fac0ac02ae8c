package dev.weft.samples.rescue;

import dev.weft.Routing;
import dev.weft.Sim;
import dev.weft.Simulation;
import dev.weft.samples.figures.Figures;
import dev.weft.samples.parameters.Parameter;
import dev.weft.samples.parameters.Parameters;
import dev.weft.samples.picture.Picture;
import dev.weft.toolkit.topology.Grid;
import dev.weft.toolkit.topology.Places;
import dev.weft.toolkit.topology.Topology;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.random.RandomGenerator;

/**
 * Robots go from one random way-point to the next until they have seen most of every sector. A way-point is only known to
 * lie within a square, so one near a border may be in either sector. Lengths are in km, and simulated time is in minutes.
 */
public final class Rescue {
    public record Settings(
            @Parameter(value = "6", min = 1, max = 100, help = "sectors of 6 by 6 km along each side of the area")
            int side,

            @Parameter(value = "4", min = 1, max = 100_000, help = "number of robots")
            int robots,

            @Parameter(
                    value = "1",
                    min = 0.001,
                    max = 6,
                    help = "km along the side of the square in which a way-point lies")
            double uncertainty,

            @Parameter(value = "10", min = 0.001, help = "mean minutes to the next way-point")
            double move,

            @Parameter(value = "60", min = 0.001, help = "mean minutes between changes of a sector's fire")
            double change,

            @Parameter(value = "0.95", max = 0.999, help = "share of every sector that must have been seen")
            double coverage,

            @Parameter(value = "uniform", help = "where uncertain events go: uniform, rinac or controlled")
            Policy routing,

            @Parameter(value = "4", min = 1, help = "widest spread of densities that controlled routing allows")
            int emax,

            @Parameter(value = "600", min = 0.001, help = "minutes over which densities are counted")
            double interval,

            @Parameter(value = "none", help = "PNG file for the final state")
            Picture png) {}

    public enum Policy {
        UNIFORM,
        RINAC,
        CONTROLLED
    }

    final Settings settings;
    final Grid grid;
    final Places<Sector> sectors;
    double minutes;

    Rescue(Settings settings) {
        this.settings = settings;
        grid = Topology.square(settings.side(), settings.side());
        sectors = grid.fill(place -> new Sector(this, place));
    }

    public static void main(String[] args) {
        Rescue model = new Rescue(Parameters.parseOrExit(Settings.class, args));
        model.run();
        model.print();
        model.draw();
    }

    void run() {
        Simulation simulation = new Simulation();
        sectors.forEach(simulation::add);
        simulation.route(
                switch (settings.routing()) {
                    case UNIFORM -> Routing.uniform();
                    case RINAC -> Routing.rinac(settings.interval());
                    case CONTROLLED -> Routing.biasControlled(settings.emax(), settings.interval());
                });
        minutes = simulation.run().endTime();
    }

    /** Sends a robot to a way-point in the square whose north-west corner it draws. */
    void setOut() {
        RandomGenerator random = Sim.random();
        double size = settings.uncertainty();
        double west = random.nextDouble() * (settings.side() * Sector.KM - size);
        double north = random.nextDouble() * (settings.side() * Sector.KM - size);
        List<Sector> touched = new ArrayList<>();
        for (int row = (int) (north / Sector.KM); row * Sector.KM < north + size; row++) {
            for (int column = (int) (west / Sector.KM); column * Sector.KM < west + size; column++) {
                touched.add(sectors.get(grid.at(column, row)));
            }
        }
        Sim.scheduleOnAny(touched, settings.move() * random.nextExponential(), sector -> sector.visit(west, north));
    }

    private void print() {
        System.out.printf(Locale.ROOT, "Rescue: %,d robots in %,d sectors%n", settings.robots(), sectors.size());
        Figures.measure("minutes to cover", minutes);
        Figures.count(
                "way-points",
                sectors.stream().mapToLong(sector -> sector.visits).sum());
        Figures.measure(
                "area seen (%)",
                100 * sectors.stream().mapToDouble(Sector::coverage).sum() / sectors.size());
        Figures.count(
                "fires reported",
                sectors.stream().mapToLong(sector -> sector.alarms).sum());
    }

    private void draw() {
        int side = settings.side() * Sector.CELLS;
        settings.png()
                .squares(
                        side,
                        side,
                        cell -> sectors.get(grid.at(cell % side / Sector.CELLS, cell / side / Sector.CELLS))
                                .colour(cell % Sector.CELLS, cell / side % Sector.CELLS));
    }
}
