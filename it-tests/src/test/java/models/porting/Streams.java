package models.porting;

import dev.weft.LogicalProcess;
import dev.weft.ProcessRandom;
import dev.weft.Sim;
import dev.weft.Simulation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Takes ids, draws from named streams, and reads the clock in effects and observers. With an argument it shares a generator too. */
public final class Streams extends LogicalProcess {
    private static Random shared;

    private final List<Integer> cards = new ArrayList<>(List.of(1, 2, 3, 4));
    private Streams next;
    private long digest;

    /** As simulators extend their generators. */
    private static final class Extended extends ProcessRandom {
        private static final long serialVersionUID = 1;

        Extended(long seed) {
            super(seed);
        }

        @Override
        public int nextInt(int bound) {
            return next(20) % bound;
        }
    }

    @Override
    protected void start() {
        digest = digest * 31
                + Sim.nextId()
                + Sim.random("stream " + Sim.random().nextInt(40)).nextLong();
        if (shared != null) {
            Collections.shuffle(cards, shared);
            digest += cards.hashCode()
                    + shared.nextInt(7)
                    + Double.hashCode(shared.nextGaussian())
                    + shared.longs(2).sum();
        }
        int choice = Sim.random().nextInt(300);
        if (choice == 0) {
            Sim.onCommit(() -> System.out.println(Sim.now() + " " + (shared == null ? 0 : shared.nextInt())));
        } else if (choice == 1 && shared != null) {
            shared.setSeed(digest);
        } else if (choice == 2 && Sim.random().nextInt(4) == 0) {
            Sim.stop();
        }
        next.schedule(Sim.random("delay").nextExponential(), next::start);
    }

    public static void main(String[] arguments) {
        shared =
                arguments.length == 0 ? null : arguments[0].equals("extended") ? new Extended(5) : new ProcessRandom(5);
        var simulation = new Simulation();
        var all = new ArrayList<Streams>();
        for (int i = 0; i < 8; i++) {
            all.add(simulation.add(new Streams()));
        }
        all.forEach(process -> process.next = all.get((process.id() + 3) % all.size()));
        simulation.observe(
                100, at -> System.out.println(Sim.now() + " " + simulation.now() + " " + simulation.pendingEvents()));
        while (simulation.now() < 500) {
            simulation.runUntil(500);
        }
        all.forEach(process -> System.out.println(process.digest));
    }
}
