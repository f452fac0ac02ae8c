package post;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import dev.weft.Sim;
import dev.weft.Simulation;
import java.util.ArrayList;
import java.util.List;
import post.parts.Counter;
import post.tariff.Tariff;

/** Uses a woven module, a woven library and a module that is not woven. */
public final class Office extends Counter {
    private final Multiset<Integer> parcels = HashMultiset.create();
    private final Tariff tariff = new Tariff();
    private Office next;

    @Override
    protected void start() {
        int weight = Sim.random().nextInt(100);
        parcels.add(weight % 10);
        takings = 31 * takings + parcels.count(weight % 7) + (weight == 0 ? tariff.raise() : 0);
        next.schedule(Sim.random().nextExponential(), next::start);
    }

    public static List<Long> takings() {
        Simulation simulation = new Simulation();
        List<Office> offices = new ArrayList<>();
        for (int i = 0; i < 16; i++) {
            offices.add(simulation.add(new Office()));
        }
        offices.forEach(office -> office.next = offices.get((office.id() + 5) % offices.size()));
        simulation.runUntil(300);
        return offices.stream().map(office -> office.takings).toList();
    }
}
