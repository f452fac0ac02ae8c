package dev.weft.samples.segregation;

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
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.random.RandomGenerator;

/** Households that only want some of those around to be like them still end up apart (Schelling, 1978). */
public final class Segregation {
    public record Settings(
            @Parameter(value = "100", min = 2, max = 2000, help = "blocks along each side of the city")
            int side,

            @Parameter(value = "25", min = 1, max = 1000, help = "homes in a block")
            int homes,

            @Parameter(value = "0.8", max = 1, help = "share of the homes that are occupied")
            double occupied,

            @Parameter(value = "2", min = 1, max = 6, help = "number of ethnic groups")
            int groups,

            @Parameter(value = "0.35", max = 1, help = "mean likeness of those around that satisfies a household")
            double wanted,

            @Parameter(value = "0", max = 1, help = "chance a year that a satisfied household moves all the same")
            double restless,

            @Parameter(value = "40", min = 1, help = "simulated years to run")
            int years,

            @Parameter(value = "none", help = "PNG file for the final state")
            Picture png) {}

    record Household(int group, double income) {
        /** Adds up its likeness to others: 0 for another group, and else the lower income over the higher. */
        @SuppressWarnings("ReferenceEquality")
        double likeness(List<Household> others) {
            double sum = 0;
            for (Household other : others) {
                if (other.group == group && other != this) {
                    sum += Math.min(income, other.income) / Math.max(income, other.income);
                }
            }
            return sum;
        }
    }

    final Space<Block> city;
    private final Settings settings;

    Segregation(Settings settings, Simulation simulation) {
        this.settings = settings;
        Topology grid = Topology.square(settings.side(), settings.side()).withDiagonals();
        city = new Space<>(simulation, grid, 0.1, Block::new);
        simulation.runUntil(settings.years());
    }

    public static void main(String[] args) {
        Segregation model = new Segregation(Parameters.parseOrExit(Settings.class, args), new Simulation());
        double likeness = model.meanLikeness();
        System.out.printf(Locale.ROOT, "%,d households, mean likeness %.6f%n", model.city.population(), likeness);
        Results.record("mean likeness", likeness);
        model.draw();
    }

    double meanLikeness() {
        return city.stream().mapToDouble(block -> block.likeness).sum() / city.population();
    }

    /** A block has the mean colour of its households' groups. */
    private void draw() {
        int[] colours = {0x1f77b4, 0xff7f0e, 0x2ca02c, 0xd62728, 0x9467bd, 0x222222};
        settings.png().squares(settings.side(), settings.side(), place -> {
            int colour = 0xffffff;
            int mixed = 0;
            for (Household household : city.get(place).agents()) {
                colour = Picture.blend(colour, colours[household.group()], 1.0 / ++mixed);
            }
            return colour;
        });
    }

    final class Block extends Region<Block, Household> {
        final Summary<Block, List<Household>> residents = summary(block -> block.residents, List.of());

        /** How alike the households found those around them at the last review, in sum. */
        double likeness;

        Block(Site<Block> site) {
            super(site);
        }

        @Override
        protected void start() {
            RandomGenerator random = Sim.random();
            for (int home = 0; home < settings.homes(); home++) {
                if (random.nextDouble() < settings.occupied()) {
                    add(new Household(random.nextInt(settings.groups()), 1 + random.nextExponential()));
                }
            }
            residents.publish(List.copyOf(agents()));
            schedule(random.nextDouble(space().delay(), 1), this::review);
        }

        @Override
        protected void entered(Household household) {
            // Someone else has taken the last home.
            if (count() > settings.homes()) {
                move(household, randomNeighbour());
            }
        }

        private void review() {
            List<Household> near = new ArrayList<>(agents());
            residents.forEach(near::addAll);
            likeness = 0;
            moveAll(household -> choose(household, near));
            residents.publish(List.copyOf(agents()));
            schedule(1, this::review);
        }

        private Block choose(Household household, List<Household> near) {
            double sum = household.likeness(near);
            int around = near.size() - 1;
            likeness += around == 0 ? 1 : sum / around;
            if (sum >= settings.wanted() * around && Sim.random().nextDouble() >= settings.restless()) {
                return this;
            }
            return residents
                    .best(them -> them.size() < settings.homes(), household::likeness)
                    .orElse(this);
        }
    }
}
