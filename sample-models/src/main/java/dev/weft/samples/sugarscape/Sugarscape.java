package dev.weft.samples.sugarscape;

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
import java.util.function.ToDoubleFunction;

/** Citizens gather sugar on two hills, pollute, deal, infect each other, breed and die (Epstein and Axtell, 1996). */
public final class Sugarscape {
    public record Settings(
            @Parameter(value = "100", min = 2, max = 2000, help = "cells along each side of the land")
            int side,

            @Parameter(value = "0.3", max = 1, help = "share of the cells that start with a citizen")
            double settled,

            @Parameter(value = "0.03", max = 1, help = "chance a day that a citizen with sugar to spare has a child")
            double birth,

            @Parameter(value = "0.01", max = 1, help = "chance a day that a citizen dies, however well fed")
            double death,

            @Parameter(value = "0.3", max = 1, help = "chance that a sick citizen infects a companion")
            double contagion,

            @Parameter(value = "500", help = "simulated days to run")
            double days,

            @Parameter(value = "none", help = "PNG file for the final state")
            Picture png) {}

    /** Sugar beyond this is to spare. */
    private static final double RESERVE = 10;

    /** A cell as it was left at a time. Its sugar grows back by 1 a day, and its pollution fades. */
    record Land(double capacity, double time, double pollution) {
        double sugar(double now) {
            return Math.min(capacity, now - time);
        }

        double pollution(double now) {
            return pollution * Math.exp((time - now) / 10);
        }

        double appeal() {
            return sugar(Sim.now()) / (1 + pollution(Sim.now()));
        }
    }

    static final class Citizen {
        final double metabolism = Sim.random().nextDouble(1, 4);
        double sugar = RESERVE / 2;
        double coins;
        double debt;
        boolean sick = Sim.random().nextDouble() < 0.1;
        boolean immune;

        /** Takes what it lacks and the other can spare. It pays what it can, and borrows the rest: credit is negative debt. */
        void deal(Citizen other) {
            double wanted = Math.max(RESERVE / 2 - sugar, Math.min(-debt, other.debt));
            double amount = Math.max(0, Math.min(wanted, other.sugar - RESERVE));
            double paid = debt < 0 ? 0 : Math.min(coins, amount);
            receive(amount, paid);
            other.receive(-amount, -paid);
        }

        private void receive(double amount, double paid) {
            sugar += amount;
            coins -= paid;
            debt += amount - paid;
        }
    }

    final Space<Cell> cells;
    private final Settings settings;

    Sugarscape(Settings settings, Simulation simulation) {
        this.settings = settings;
        cells = new Space<>(simulation, Topology.square(settings.side(), settings.side()), 0.1, Cell::new);
        simulation.runUntil(settings.days());
    }

    public static void main(String[] args) {
        Sugarscape model = new Sugarscape(Parameters.parseOrExit(Settings.class, args), new Simulation());
        model.report("citizens", citizen -> 1);
        model.report("sugar held", citizen -> citizen.sugar);
        model.report("sugar owed", citizen -> Math.max(0, citizen.debt));
        model.report("sick", citizen -> citizen.sick ? 1 : 0);
        model.report("immune", citizen -> citizen.immune ? 1 : 0);
        model.draw();
    }

    double total(ToDoubleFunction<Citizen> measure) {
        return cells.stream()
                .flatMap(cell -> cell.agents().stream())
                .mapToDouble(measure)
                .sum();
    }

    private void report(String name, ToDoubleFunction<Citizen> measure) {
        System.out.printf(Locale.ROOT, "%-12s %,12.0f%n", name, total(measure));
        Results.record(name, total(measure));
    }

    /** Sugar is yellow. Citizens are blue, or red if one in the cell is sick. */
    private void draw() {
        settings.png().squares(settings.side(), settings.side(), place -> {
            Cell cell = cells.get(place);
            if (cell.count() > 0) {
                return cell.count(citizen -> citizen.sick) > 0 ? 0xe31a1c : 0x2171b5;
            }
            return Picture.blend(0xffffff, 0xf0b400, cell.land.own().sugar(settings.days()) / 4);
        });
    }

    final class Cell extends Region<Cell, Citizen> {
        final Summary<Cell, Land> land = summary(cell -> cell.land, new Land(capacity(), -RESERVE, 0));

        Cell(Site<Cell> site) {
            super(site);
        }

        private double capacity() {
            double x = (place() % settings.side() + 0.5) / settings.side();
            double y = (place() + 0.5) / settings.side() / settings.side();
            return Math.max(0, 5 - 10 * Math.min(Math.hypot(x - 0.3, y - 0.7), Math.hypot(x - 0.7, y - 0.3)));
        }

        @Override
        protected void start() {
            if (Sim.random().nextDouble() < settings.settled()) {
                Citizen founder = new Citizen();
                founder.coins = RESERVE;
                add(founder);
            }
        }

        @Override
        protected void entered(Citizen citizen) {
            double now = Sim.now();
            double eaten = citizen.metabolism * (citizen.sick ? 1.25 : 1);
            citizen.sugar += land.own().sugar(now) - eaten;
            land.publish(new Land(land.own().capacity(), now, land.own().pollution(now) + eaten / 10));
            for (Citizen companion : agents()) {
                citizen.deal(companion);
                citizen.sick |=
                        companion.sick && !citizen.immune && Sim.random().nextDouble() < settings.contagion();
            }
            schedule(Sim.random().nextDouble(0.4, 1.4), () -> live(citizen));
        }

        private void live(Citizen citizen) {
            if (citizen.sugar < 0 || Sim.random().nextDouble() < settings.death()) {
                remove(citizen);
                return;
            }
            citizen.immune |= citizen.sick && Sim.random().nextDouble() < 0.03;
            citizen.sick &= !citizen.immune;
            if (citizen.sugar > RESERVE && Sim.random().nextDouble() < settings.birth()) {
                citizen.sugar -= RESERVE / 2;
                add(new Citizen());
            }
            // Of equally good cells the nearest wins, which is this one.
            land.best(next -> next.appeal() > land.own().appeal(), Land::appeal)
                    .ifPresentOrElse(next -> move(citizen, next), () -> entered(citizen));
        }
    }
}
