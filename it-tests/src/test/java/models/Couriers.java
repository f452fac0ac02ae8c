package models;

import dev.weft.Sim;
import dev.weft.Simulation;
import dev.weft.toolkit.agents.Itinerary;
import dev.weft.toolkit.agents.Region;
import dev.weft.toolkit.agents.Site;
import dev.weft.toolkit.agents.Space;
import dev.weft.toolkit.agents.Visit;
import dev.weft.toolkit.topology.Topology;

/** Crowds of mutable agents that all set out at the argument's time, and then keep changing their visits and times of leaving. */
public final class Couriers extends Region<Couriers, Couriers.Courier> {
    static final class Courier {
        long parcels;
    }

    private final double crowdTime;

    private Couriers(Site<Couriers> site, double crowdTime) {
        super(site);
        this.crowdTime = crowdTime;
    }

    public static void main(String[] args) {
        Simulation simulation = new Simulation();
        double crowdTime = Double.parseDouble(args[0]);
        Space<Couriers> depots =
                new Space<>(simulation, Topology.twoWayRing(6), 0.25, site -> new Couriers(site, crowdTime));
        simulation.runUntil(crowdTime + 60);
        for (Couriers depot : depots) {
            for (Courier courier : depot.agents()) {
                System.out.println(depot.idOf(courier) + " " + courier.parcels + " "
                        + depot.itinerary(courier).past());
            }
        }
    }

    @Override
    protected void start() {
        populate(5, Courier::new);
        schedule(crowdTime, () -> {
            populate(145, Courier::new);
            scatter(1);
        });
        schedule(1, this::dispatch);
    }

    @Override
    protected void entered(Courier courier) {
        courier.parcels++;
        Itinerary<Couriers> itinerary = itinerary(courier);
        itinerary.remember(3);
        while (itinerary.size() < 3) {
            itinerary.enqueue(randomNeighbour(), depot -> courier.parcels += depot.place());
        }
        leaveAt(courier, Sim.now() + 4 * Sim.random().nextExponential());
    }

    private void dispatch() {
        for (Courier courier : agents()) {
            switch (Sim.random().nextInt(40)) {
                case 0 -> leaveAt(courier, Sim.now() + Sim.random().nextDouble());
                case 1 -> itinerary(courier).change(1, new Visit<>(randomNeighbour()));
                case 2 -> itinerary(courier).insert(0, new Visit<>(this));
                case 3 -> move(courier, randomNeighbour());
                case 4 -> {
                    remove(courier);
                    add(new Courier());
                }
                default -> {}
            }
        }
        scatter(0.05);
        schedule(1, this::dispatch);
    }
}
