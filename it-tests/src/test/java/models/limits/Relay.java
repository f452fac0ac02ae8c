package models.limits;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import dev.weft.Simulation;
import java.util.Arrays;

/** Processes that pass messages at random. Each event replaces an array, which a speculative history must keep. */
final class Relay extends LogicalProcess {
    private final Relay[] all;
    private long[] payload;
    private long sum;

    private Relay(Relay[] all, int longs) {
        this.all = all;
        payload = new long[longs];
    }

    static Relay[] addTo(Simulation simulation, int processes, int longs) {
        var all = new Relay[processes];
        Arrays.setAll(all, id -> simulation.add(new Relay(all, longs)));
        return all;
    }

    static long digest(Relay[] all) {
        long digest = 0;
        for (Relay relay : all) {
            digest = digest * 31 + relay.sum;
        }
        return digest;
    }

    @Override
    protected void start() {
        receive(id());
    }

    private void receive(long message) {
        sum = sum * 31 + message + payload[0];
        payload = new long[payload.length];
        payload[0] = message;
        long next = sum;
        Relay target = Sim.random().nextInt(8) == 0 ? all[Sim.random().nextInt(all.length)] : this;
        schedule(1e9, () -> sum = 0).cancel();
        target.schedule(0.5 + Sim.random().nextDouble(), () -> target.receive(next));
    }
}
