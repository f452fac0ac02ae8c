package dev.weft.samples.stupidmodel;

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
import java.util.Locale;

/** Bugs on a torus eat, grow, breed and die, until one is full-grown (after Railsback, Lytinen and Grimm, 2005). */
public final class StupidModel {
    public record Settings(
            @Parameter(value = "64", min = 2, max = 2000, help = "cells along each side of the torus")
            int side,

            @Parameter(value = "2000", min = 1, help = "bugs at the start, with at most one in a cell")
            int bugs,

            @Parameter(value = "0.2", help = "most food that a cell grows in a day; each has its own rate")
            double growth,

            @Parameter(value = "0.01", max = 1, help = "chance a day that a bug dies")
            double death,

            @Parameter(value = "0.003", max = 1, help = "chance a day that a bug has five young")
            double birth,

            @Parameter(value = "60", help = "size at which a bug is full-grown, which ends the run")
            double size,

            @Parameter(value = "1000", help = "simulated days after which the run ends anyway")
            double days,

            @Parameter(value = "none", help = "PNG file for the final state")
            Picture png) {}

    private static final int LITTER = 5;

    static final class Bug {
        double size;
    }

    /** Food grows steadily from when it was last eaten, so neighbours need no news of it meanwhile. */
    record Patch(double rate, double eaten, boolean free) {
        double food(double time) {
            return rate * (time - eaten);
        }
    }

    final Space<Cell> cells;
    final double endTime;
    private final Settings settings;

    StupidModel(Settings settings, Simulation simulation) {
        this.settings = settings;
        Topology torus = Topology.torus(settings.side(), settings.side()).withDiagonals();
        cells = new Space<>(simulation, torus, 0.1, Cell::new);
        endTime = simulation.runUntil(settings.days()).endTime();
    }

    public static void main(String[] args) {
        StupidModel model = new StupidModel(Parameters.parseOrExit(Settings.class, args), new Simulation());
        long bugs = model.cells.population();
        System.out.printf(Locale.ROOT, "%,d bugs after %.3f days%n", bugs, model.endTime);
        System.out.printf(Locale.ROOT, "the largest ever had size %.3f%n", model.largest());
        Results.record("bugs", (double) bugs);
        Results.record("days", model.endTime);
        Results.record("largest size", model.largest());
        model.draw();
    }

    double largest() {
        return cells.stream().mapToDouble(cell -> cell.largest).max().orElseThrow();
    }

    /** Food is green, and bugs go from orange to dark red as they grow. */
    private void draw() {
        settings.png().squares(settings.side(), settings.side(), place -> {
            Cell cell = cells.get(place);
            for (Bug bug : cell.agents()) {
                return Picture.blend(0xfd8d3c, 0x67000d, bug.size / settings.size());
            }
            return Picture.blend(0xffffff, 0x238b45, cell.patch.own().food(endTime) / settings.growth() / 4);
        });
    }

    final class Cell extends Region<Cell, Bug> {
        final Summary<Cell, Patch> patch = summary(cell -> cell.patch, new Patch(0, 0, true));
        double largest;

        Cell(Site<Cell> site) {
            super(site);
        }

        @Override
        protected void start() {
            patch.publish(new Patch(settings.growth() * Sim.random().nextDouble(), 0, true));
            // The first bugs are spread evenly.
            int size = space().topology().size();
            if ((long) place() * settings.bugs() % size < settings.bugs()) {
                hatch();
            }
        }

        @Override
        protected void entered(Bug bug) {
            if (count() > 1) {
                // Another bug was quicker.
                move(bug, randomNeighbour());
            } else {
                feed(bug);
            }
        }

        private void hatch() {
            if (count() == 0) {
                add(new Bug());
            }
        }

        private void feed(Bug bug) {
            bug.size += patch.own().food(Sim.now());
            largest = Math.max(largest, bug.size);
            patch.publish(new Patch(patch.own().rate(), Sim.now(), false));
            if (bug.size >= settings.size()) {
                Sim.stop();
            }
            schedule(Sim.random().nextDouble(0.5, 1.5), () -> live(bug));
        }

        private void live(Bug bug) {
            if (Sim.random().nextDouble() < settings.birth()) {
                breed();
            }
            if (Sim.random().nextDouble() < settings.death()) {
                remove(bug);
            } else {
                move(bug, patch.best(Patch::free, next -> next.food(Sim.now())).orElse(this));
            }
            if (count() == 0) {
                patch.publish(new Patch(patch.own().rate(), patch.own().eaten(), true));
            } else {
                feed(bug);
            }
        }

        private void breed() {
            neighbours().stream()
                    .filter(cell -> patch.of(cell).free())
                    .limit(LITTER)
                    .forEach(cell -> cell.schedule(space().delay(), cell::hatch));
        }
    }
}
