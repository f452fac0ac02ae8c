package dev.weft.samples.robots;

import dev.weft.Results;
import dev.weft.Simulation;
import dev.weft.samples.parameters.Parameter;
import dev.weft.samples.parameters.Parameters;
import dev.weft.samples.picture.Picture;
import dev.weft.toolkit.topology.Grid;
import dev.weft.toolkit.topology.Topology;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;

/**
 * Robots map an unknown space of hexagonal regions, then keep their maps fresh and put out the fires that they find.
 * Simulated time is in seconds.
 */
public final class Robots {
    public record Settings(
            @Parameter(value = "100", min = 1, help = "number of robots")
            int robots,

            @Parameter(value = "900", min = 1, help = "number of regions")
            int regions,

            @Parameter(value = "96", help = "simulated hours to run")
            double hours,

            @Parameter(value = "0.3", max = 1, help = "share of the borders between regions that are blocked")
            double obstacles,

            @Parameter(value = "10", min = 0.001, help = "mean seconds to survey a region")
            double survey,

            @Parameter(value = "10", min = 0.001, help = "mean seconds to move to the next region")
            double move,

            @Parameter(value = "600", help = "seconds after which a surveyed region counts as unexplored again")
            double stale,

            @Parameter(value = "on", help = "robots that meet merge their maps")
            boolean merge,

            @Parameter(value = "120", min = 0.001, help = "seconds between changes of a region's wind and fire")
            double period,

            @Parameter(value = "0.002", max = 1, help = "chance that a fire starts at such a change")
            double ignition,

            @Parameter(value = "off", help = "processes send each other messages; off reads and writes in place")
            boolean messages,

            @Parameter(value = "none", help = "PNG file for the final state")
            Picture png) {}

    final List<Region> regions = new ArrayList<>();
    final List<Robot> robots = new ArrayList<>();
    private final Settings settings;

    Robots(Settings settings) {
        this.settings = settings;
    }

    public static void main(String[] args) {
        Robots model = new Robots(Parameters.parseOrExit(Settings.class, args));
        model.run();
        model.print();
        model.record();
        model.draw();
    }

    void run() {
        Simulation simulation = new Simulation();
        Grid grid = Topology.hexagons(settings.regions());
        for (int i = 0; i < grid.size(); i++) {
            regions.add(simulation.add(new Region(settings, grid, regions)));
        }
        for (int i = 0; i < settings.robots(); i++) {
            Robot robot = settings.messages()
                    ? new MessagingRobot(settings, grid, regions)
                    : new Robot(settings, grid, regions);
            robots.add(simulation.add(robot));
        }
        simulation.runUntil(3600 * settings.hours());
    }

    private void print() {
        DoubleSummaryStatistics firstVisits = regions.stream()
                .filter(region -> region.visits > 0)
                .mapToDouble(region -> region.firstVisitTime)
                .summaryStatistics();
        double known =
                robots.stream().mapToLong(robot -> robot.map.knownRegions()).sum();
        line("Robots: %,d robots in %,d regions for %s hours", robots.size(), regions.size(), settings.hours());
        line("regions explored   %,12d", firstVisits.getCount());
        line("  the last after   %,12.1f s", Math.max(0, firstVisits.getMax()));
        line("  on a robot's map %,12.1f", known / robots.size());
        line(
                "surveys made       %,12d",
                regions.stream().mapToLong(region -> region.visits).sum());
        line(
                "surveys copied     %,12d",
                robots.stream().mapToLong(robot -> robot.map.copied).sum());
        line(
                "meetings           %,12d",
                robots.stream().mapToLong(robot -> robot.meetings).sum());
        line(
                "fires started      %,12d",
                regions.stream().mapToLong(region -> region.fires).sum());
        line(
                "  put out          %,12d",
                robots.stream().mapToLong(robot -> robot.firesPutOut).sum());
        line(
                "  area burnt       %,12.1f m2",
                regions.stream().mapToDouble(region -> region.burnt).sum());
    }

    private void record() {
        Results.record("regions explored", (double)
                regions.stream().filter(region -> region.visits > 0).count());
        Results.record(
                "meetings", robots.stream().mapToDouble(robot -> robot.meetings).sum());
        Results.record(
                "fires put out",
                robots.stream().mapToDouble(robot -> robot.firesPutOut).sum());
        Results.record(
                "area burnt (m2)",
                regions.stream().mapToDouble(region -> region.burnt).sum());
    }

    /** Robots are blue, fires red and unexplored regions grey. The rest are greener the more they were visited. */
    void draw() {
        double most = regions.stream().mapToLong(region -> region.visits).max().orElseThrow();
        settings.png().hexagons(Topology.hexagons(regions.size()).columns(), regions, region -> {
            if (!region.present.isEmpty()) {
                return 0x2050d0;
            } else if (region.burning) {
                return 0xe02020;
            }
            return region.visits == 0 ? 0x909090 : Picture.blend(0xe5f5e0, 0x238b45, region.visits / most);
        });
    }

    private static void line(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
