package dev.weft.samples.tcar;

import dev.weft.Results;
import dev.weft.Sim;
import dev.weft.Simulation;
import dev.weft.samples.parameters.Parameter;
import dev.weft.samples.parameters.Parameters;
import dev.weft.samples.picture.Picture;
import dev.weft.toolkit.agents.Region;
import dev.weft.toolkit.agents.Site;
import dev.weft.toolkit.agents.Space;
import dev.weft.toolkit.agents.Summary;
import dev.weft.toolkit.topology.Topology;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;

/**
 * Terrain-covering ant robots (Koenig and Liu, 2001) search a disaster area. Each leaves a pheromone mark in every cell
 * that it enters, and goes on to the neighbour with the fewest marks.
 */
public final class Tcar {
    public record Settings(
            @Parameter(value = "60", min = 1, max = 2000, help = "hexagonal cells along each side of the terrain")
            int side,

            @Parameter(value = "48", min = 1, max = 1_000_000, help = "number of robots, which start in the middle")
            int robots,

            @Parameter(value = "0.15", max = 1, help = "share of the cells that rubble blocks")
            double obstacles,

            @Parameter(value = "10", min = 0.001, help = "mean seconds to search a cell")
            double search,

            @Parameter(value = "2", min = 0.001, help = "seconds to move to the next cell")
            double move,

            @Parameter(value = "120", help = "simulated hours to run")
            double hours,

            @Parameter(value = "none", help = "PNG file for the final state")
            Picture png) {}

    static final long BLOCKED = -1;

    record Robot() {}

    final Space<Cell> terrain;
    private final Settings settings;

    Tcar(Settings settings, Simulation simulation) {
        this.settings = settings;
        Topology hexagons = Topology.hexagons(settings.side(), settings.side());
        terrain = new Space<>(simulation, hexagons, settings.move(), Cell::new);
        simulation.runUntil(3600 * settings.hours());
    }

    public static void main(String[] args) {
        Tcar model = new Tcar(Parameters.parseOrExit(Settings.class, args), new Simulation());
        DoubleSummaryStatistics found = model.firstVisits();
        long open = model.terrain.stream()
                .filter(cell -> cell.marks.own() != BLOCKED)
                .count();
        long visits = model.terrain.stream()
                .mapToLong(cell -> Math.max(0, cell.marks.own()))
                .sum();
        System.out.printf(
                Locale.ROOT, "%,d of %,d open cells covered, in %,d visits%n", found.getCount(), open, visits);
        System.out.printf(Locale.ROOT, "the last was reached after %,.1f s%n", Math.max(0, found.getMax()));
        Results.record("cells covered", (double) found.getCount());
        Results.record("cover time (s)", Math.max(0, found.getMax()));
        model.draw();
    }

    DoubleSummaryStatistics firstVisits() {
        return terrain.stream()
                .filter(cell -> cell.marks.own() > 0)
                .mapToDouble(cell -> cell.firstVisit)
                .summaryStatistics();
    }

    /** Rubble is dark and robots are red. The later a cell was reached, the paler its blue. */
    private void draw() {
        double last = firstVisits().getMax();
        settings.png().hexagons(settings.side(), settings.side(), place -> {
            Cell cell = terrain.get(place);
            if (cell.marks.own() <= 0) {
                return cell.marks.own() == BLOCKED ? 0x333333 : 0xffffff;
            }
            return cell.count() > 0 ? 0xe31a1c : Picture.blend(0x2171b5, 0xdeebf7, cell.firstVisit / last);
        });
    }

    final class Cell extends Region<Cell, Robot> {
        final Summary<Cell, Long> marks = summary(cell -> cell.marks, 0L);
        double firstVisit;

        Cell(Site<Cell> site) {
            super(site);
        }

        @Override
        protected void start() {
            if (place() == settings.side() / 2 * (settings.side() + 1)) {
                // By then the neighbours have told of their rubble.
                schedule(settings.move(), () -> populate(settings.robots(), Robot::new));
            } else if (Sim.random().nextDouble() < settings.obstacles()) {
                marks.publish(BLOCKED);
            }
        }

        @Override
        protected void entered(Robot robot) {
            if (marks.own() == 0) {
                firstVisit = Sim.now();
            }
            marks.publish(marks.own() + 1);
            leaveAt(robot, Sim.now() + settings.search() * Sim.random().nextExponential(), () -> steer(robot));
        }

        private void steer(Robot robot) {
            marks.best(count -> count != BLOCKED, count -> (double) -count)
                    .ifPresentOrElse(itinerary(robot)::enqueue, () -> stay(robot));
        }
    }
}
