package dev.weft.samples.traffic;

import dev.weft.Simulation;
import dev.weft.samples.figures.Figures;
import dev.weft.samples.parameters.Parameter;
import dev.weft.samples.parameters.Parameters;
import dev.weft.samples.picture.Picture;
import dev.weft.toolkit.csv.CsvException;
import dev.weft.toolkit.statistics.Tally;
import java.util.List;
import java.util.Locale;
import java.util.function.ToLongFunction;

/** Cars on a motorway network, whose junctions and stretches are processes. Simulated time is in seconds. */
public final class Traffic {
    public record Settings(
            @Parameter(value = "italy", help = "CSV file of roads, with the columns from, to and km")
            String roads,

            @Parameter(value = "default", help = "CSV file of junctions, with name and any of arrival, leave, x and y")
            String junctions,

            @Parameter(value = "1024", min = 1, max = 4_000_000, help = "number of junctions and stretches")
            int processes,

            @Parameter(value = "24", help = "simulated hours to run")
            double hours,

            @Parameter(value = "4", min = 0.001, help = "mean seconds between new cars, where a junction has no figure")
            double arrival,

            @Parameter(value = "0.5", max = 1, help = "chance that a car leaves, where a junction has no figure")
            double leave,

            @Parameter(value = "110", min = 1, max = 1000, help = "mean km/h of a car, with a deviation of 20")
            double speed,

            @Parameter(value = "100", min = 1, max = 10_000, help = "cars that fit on a kilometre, in one direction")
            double density,

            @Parameter(value = "0.0001", max = 1, help = "chance of an accident for a car that enters a half-full road")
            double accidents,

            @Parameter(value = "60", min = 0.001, help = "mean minutes to clear an accident, with half that deviation")
            double clearing,

            @Parameter(
                    value = "60",
                    max = 3600,
                    help = "seconds within which cars are handed on together; 0 for singly")
            double step,

            @Parameter(value = "none", help = "PNG file for the final state")
            Picture png) {}

    final List<Road> roads;
    private final Settings settings;
    private final Network network;
    private final Simulation simulation = new Simulation();

    Traffic(Settings settings) {
        this.settings = settings;
        network = new Network(settings, new Atlas(settings));
        roads = network.roads;
        roads.forEach(simulation::add);
    }

    public static void main(String[] args) {
        Traffic model;
        try {
            model = new Traffic(Parameters.parseOrExit(Settings.class, args));
        } catch (CsvException badInput) {
            System.err.println(badInput.getMessage());
            System.exit(2);
            return;
        }
        model.run();
        model.report();
    }

    void run() {
        simulation.runUntil(3600 * settings.hours());
    }

    long total(ToLongFunction<Road> count) {
        return roads.stream().mapToLong(count).sum();
    }

    private void report() {
        Tally minutes = Tally.merge(network.junctions, junction -> junction.tripMinutes);
        Tally km = Tally.merge(network.junctions, junction -> junction.tripKm);
        System.out.printf(
                Locale.ROOT,
                "Traffic: %,d junctions and %,d stretches for %s hours%n",
                network.junctions.size(),
                roads.size() - network.junctions.size(),
                settings.hours());
        Figures.count(
                "cars entered",
                network.junctions.stream()
                        .mapToLong(junction -> junction.entered)
                        .sum());
        Figures.count("trips finished", minutes.count());
        Figures.count("cars on the road", total(road -> road.cars));
        Figures.measure("mean trip (km)", km.mean());
        Figures.measure("mean trip (minutes)", minutes.mean());
        Figures.measure("longest trip (minutes)", minutes.max());
        Figures.count("jams met", total(road -> road.jams));
        Figures.count("accidents", total(road -> road.accidents));
        network.draw(settings.png());
    }
}
