package models.inexact;

import dev.weft.Event;
import dev.weft.LogicalProcess;
import dev.weft.Routing;
import dev.weft.Sim;
import dev.weft.Simulation;
import java.util.ArrayList;
import java.util.List;

/** Uncertain events of which some are cancelled. Wherever they go, each must run once unless it was. */
public final class Tokens extends LogicalProcess {
    private final List<Tokens> all;
    private long sent;
    private long taken;
    private long cancelled;
    private long strays;

    private Tokens(List<Tokens> all) {
        this.all = all;
    }

    @Override
    protected void start() {
        int group = Sim.random().nextInt(4);
        List<Tokens> candidates = List.of(all.get(group), all.get(group + 4), all.get(group + 8), all.get(group + 12));
        long value = Sim.random().nextLong(1000);
        sent += value;
        Event event = Sim.scheduleOnAny(candidates, Sim.random().nextExponential(), taker -> {
            taker.taken += value;
            taker.strays += taker.id() % 4 == group ? 0 : 1;
        });
        if (Sim.random().nextInt(8) == 0) {
            Tokens other = all.get(Sim.random().nextInt(all.size()));
            other.schedule(Sim.random().nextExponential(), () -> other.cancelled += event.cancel() ? value : 0);
        }
        if (Sim.now() < 1500) {
            schedule(Sim.random().nextExponential(), this::start);
        }
    }

    public static void main(String[] args) {
        Simulation simulation = new Simulation();
        simulation.route(args[0].equals("rinac") ? Routing.rinac(500) : Routing.biasControlled(2, 500));
        List<Tokens> all = new ArrayList<>();
        for (int i = 0; i < 16; i++) {
            all.add(simulation.add(new Tokens(all)));
        }
        simulation.run();
        System.out.println(
                "sent " + all.stream().mapToLong(process -> process.sent).sum());
        System.out.println(
                "taken " + all.stream().mapToLong(process -> process.taken).sum());
        System.out.println("cancelled "
                + all.stream().mapToLong(process -> process.cancelled).sum());
        System.out.println(
                "strays " + all.stream().mapToLong(process -> process.strays).sum());
    }
}
