package models.porting;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import dev.weft.Simulation;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Sources that each add so many customers, which keep a payload, visit their source and say that they are done. The arguments are the count,
 * the payload's bytes, and where a customer is made: in the event that adds it, or in set-up.
 */
public final class Arrivals extends LogicalProcess {
    private static Simulation simulation;
    private static int payloadBytes;

    private final Deque<Customer> waiting = new ArrayDeque<>();
    private int left;
    private long digest;

    private static final class Customer extends LogicalProcess {
        private final byte[] payload = new byte[payloadBytes];
        private final Arrivals source;

        Customer(Arrivals source) {
            this.source = source;
        }

        @Override
        protected void start() {
            payload[0]++;
            schedule(Sim.random().nextExponential(), this::leave);
        }

        private void leave() {
            long word = id() + payload[0] + Sim.random().nextLong();
            source.schedule(0.5, () -> source.digest = source.digest * 31 + word);
            Sim.done();
        }
    }

    @Override
    protected void start() {
        if (left == 1) {
            Sim.done();
        }
        if (left-- > 0) {
            digest += simulation
                    .add(waiting.isEmpty() ? new Customer(this) : waiting.remove())
                    .id();
        }
        schedule(Sim.random().nextExponential(), this::start);
    }

    public static void main(String[] arguments) {
        payloadBytes = Integer.parseInt(arguments[1]);
        simulation = new Simulation();
        if (arguments[2].equals("set-up")) {
            // A run with no process leaves them all to come.
            simulation.runUntil(1);
        }
        var sources = new Arrivals[4];
        for (int i = 0; i < sources.length; i++) {
            sources[i] = simulation.add(new Arrivals());
            sources[i].left = Integer.parseInt(arguments[0]);
            while (arguments[2].equals("set-up") && sources[i].waiting.size() < sources[i].left) {
                sources[i].waiting.add(new Customer(sources[i]));
            }
        }
        simulation.runUntil(2 + sources[0].left / 2);
        System.out.println(simulation.pendingEvents() + " " + simulation.run() + " " + simulation.pendingEvents());
        for (Arrivals source : sources) {
            System.out.println(source.digest);
        }
    }
}
