package models.assumptions;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import dev.weft.Simulation;
import java.util.ArrayList;
import java.util.function.Supplier;

/** One of a ring of processes, each of which takes a step at every tick and keeps a digest of the results. */
public final class Peer<S> extends LogicalProcess {
    public static final int PROCESSES = 8;
    public static final int TICKS = 400;

    /** The tick at which a scenario breaks its assumption. */
    static final int MIDWAY = TICKS / 2;

    final S state;
    Peer<S> next;
    private final Step<S> step;
    private long digest;

    interface Step<S> {
        long take(Peer<S> self, int tick);
    }

    private Peer(S state, Step<S> step) {
        this.state = state;
        this.step = step;
    }

    @Override
    protected void start() {
        schedule(1, this::tick);
    }

    private void tick() {
        digest = digest * 31 + step.take(this, (int) Sim.now());
        if (Sim.now() < TICKS) {
            schedule(1, this::tick);
        }
    }

    static <S> void run(Supplier<S> state, Step<S> step) {
        var simulation = new Simulation();
        var all = new ArrayList<Peer<S>>();
        for (int id = 0; id < PROCESSES; id++) {
            all.add(simulation.add(new Peer<>(state.get(), step)));
        }
        for (Peer<S> peer : all) {
            peer.next = all.get((peer.id() + 3) % PROCESSES);
        }
        simulation.run();
        for (Peer<S> peer : all) {
            System.out.println(peer.digest);
        }
    }
}
