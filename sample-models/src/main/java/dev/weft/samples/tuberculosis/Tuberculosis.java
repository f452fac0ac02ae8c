package dev.weft.samples.tuberculosis;

import dev.weft.Results;
import dev.weft.Simulation;
import dev.weft.samples.parameters.Parameter;
import dev.weft.samples.parameters.Parameters;
import dev.weft.samples.picture.Picture;
import dev.weft.toolkit.agents.Space;
import dev.weft.toolkit.topology.Topology;
import java.util.Arrays;
import java.util.Locale;

/**
 * People walk at random between the districts of a city, and the sick infect those around them. Barcelona has
 * {@code side=40 people=1600000}. Simulated time is in days.
 */
public final class Tuberculosis {
    public record Settings(
            @Parameter(value = "32", min = 1, max = 1000, help = "districts along each side of the city")
            int side,

            @Parameter(value = "400000", min = 1, max = 100_000_000, help = "number of people")
            int people,

            @Parameter(value = "10", min = 1, max = 100_000, help = "simulated days to run")
            int days,

            @Parameter(value = "24", min = 1, max = 1440, help = "steps in a day")
            int steps,

            @Parameter(value = "0.25", max = 1, help = "chance that a person walks to a next district in a step")
            double moving,

            @Parameter(value = "10", help = "infections a day that a sick person causes among adults with no risks")
            double contagion,

            @Parameter(value = "0.001", help = "rate a day at which such an adult, once infected, falls sick")
            double sickening,

            @Parameter(value = "40", min = 0.001, help = "mean days until a sick native is diagnosed and treated")
            double diagnosis,

            @Parameter(value = "off", help = "rollbacks restore only the number of the infected, sick and treated")
            boolean approximate,

            @Parameter(value = "none", help = "PNG file for the final state")
            Picture png) {}

    final Space<District> city;
    private final Simulation simulation = new Simulation();
    private final Settings settings;

    Tuberculosis(Settings settings) {
        this.settings = settings;
        city = new Space<>(
                simulation,
                Topology.square(settings.side(), settings.side()),
                District.WALK / settings.steps(),
                site -> new District(site, settings));
    }

    public static void main(String[] args) {
        Tuberculosis model = new Tuberculosis(Parameters.parseOrExit(Settings.class, args));
        model.run();
        model.print();
        model.draw();
    }

    void run() {
        simulation.runUntil(settings.days());
    }

    long count(Status status) {
        return city.stream().mapToLong(district -> district.count(status)).sum();
    }

    long population() {
        return Arrays.stream(Status.values()).mapToLong(this::count).sum();
    }

    private void print() {
        System.out.printf(
                Locale.ROOT,
                "Tuberculosis: %,d people in %,d districts after %,d days%n",
                population(),
                city.topology().size(),
                settings.days());
        for (Status status : Status.values()) {
            String name = status.name().toLowerCase(Locale.ROOT);
            double percent = 100.0 * count(status) / settings.people();
            System.out.printf(Locale.ROOT, "%-14s %,12d %9.4f%%%n", name, count(status), percent);
            Results.record(name + " %", percent);
        }
        long infections =
                city.stream().mapToLong(district -> district.infections).sum();
        System.out.printf(Locale.ROOT, "new infections %,12d%n", infections);
        Results.record("new infections", (double) infections);
    }

    /** The redder a district, the more infections took place in it. */
    private void draw() {
        double most =
                city.stream().mapToLong(district -> district.infections).max().orElseThrow();
        settings.png()
                .squares(
                        settings.side(),
                        settings.side(),
                        place -> Picture.blend(0xfff7ec, 0xb30000, city.get(place).infections / most));
    }
}
