package models.inexact;

import dev.weft.Event;
import dev.weft.LogicalProcess;
import dev.weft.Sim;
import dev.weft.Simulation;
import java.util.ArrayList;
import java.util.List;

/** Priorities, observers and uniform uncertain events, all of which are exact. */
public final class Everyday extends LogicalProcess {
    private final List<Everyday> all;
    private long digest;
    private Event pending;

    private Everyday(List<Everyday> all) {
        this.all = all;
    }

    @Override
    protected void start() {
        step(id());
    }

    private void step(long value) {
        digest = digest * 31 + value;
        int priority = Sim.random().nextInt(-2, 3);
        Everyday next = all.get(Sim.random().nextInt(all.size()));
        next.schedule(Sim.random().nextInt(3), priority, () -> next.step(priority));
        if (pending != null && Sim.random().nextBoolean()) {
            digest += pending.cancel() ? 1 : 2;
        }
        int[] parcel = {priority};
        pending = Sim.scheduleOnAny(all.subList(id() / 2, all.size()), 1, taker -> taker.digest += ++parcel[0]);
    }

    public static void main(String[] args) {
        Simulation simulation = new Simulation();
        List<Everyday> all = new ArrayList<>();
        for (int i = 0; i < 24; i++) {
            all.add(simulation.add(new Everyday(all)));
        }
        simulation.observe(7, at -> {
            System.out.println(at.time() + " "
                    + all.stream().mapToLong(process -> process.digest).sum());
            all.get(3).digest++;
            all.get(5).schedule(0, 1, () -> all.get(5).digest *= 3);
            if (at.time() == 210) {
                at.stop();
            }
        });
        System.out.println(simulation.run());
        System.out.println(simulation.runUntil(280));
    }
}
