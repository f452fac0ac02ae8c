package models.tuning;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import java.util.List;

/** A process that acts about once in a unit of time, and keeps a digest of all that it sees. */
abstract class Node extends LogicalProcess {
    List<Node> all;
    long digest;

    abstract void act();

    @Override
    protected void start() {
        keepActing();
    }

    final void keepActing() {
        schedule(0.5 + Sim.random().nextDouble(), () -> {
            act();
            keepActing();
        });
    }

    final void note(long value) {
        digest = digest * 31 + value;
    }

    final void work(int steps) {
        long mixed = digest;
        for (int i = 0; i < steps; i++) {
            mixed = (mixed ^ mixed >>> 29) * 0x9E3779B97F4A7C15L + i;
        }
        note(mixed);
    }

    final Node anyNode() {
        return all.get(Sim.random().nextInt(all.size()));
    }

    /** A rendezvous. */
    final void visit(Node other) {
        note(other.digest);
        other.note(id());
    }
}
