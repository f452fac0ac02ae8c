package dev.weft.benchmarks.models;

import dev.weft.LogicalProcess;
import dev.weft.Simulation;
import java.util.Arrays;

/** PHOLD coarse with what a model from another simulator may have: whole numbers for times, and processes that come and go. */
public final class PortedPhold extends TimedProcess {
    private static final int PROCESSES = 1024;
    private static final int POPULATION = 16;
    private static final int ROUNDS = 1000;

    private final Setting setting;

    @SuppressWarnings("ArrayRecordComponent")
    private record Setting(Simulation simulation, PortedPhold[] all, boolean whole, double arrivals) {}

    private PortedPhold(int id, Setting setting) {
        super(id);
        this.setting = setting;
    }

    /** Takes whether times are whole numbers, the share of events that add a process, and the end time. */
    public static void main(String[] args) {
        Simulation simulation = new Simulation();
        PortedPhold[] all = new PortedPhold[PROCESSES];
        Setting setting = new Setting(simulation, all, Boolean.parseBoolean(args[0]), Double.parseDouble(args[1]));
        Arrays.setAll(all, id -> new PortedPhold(id, setting));
        measure(simulation, all, Double.parseDouble(args[2]));
    }

    @Override
    protected void start() {
        for (int i = 0; i < POPULATION; i++) {
            schedule(nextDelay(), this::hop);
        }
    }

    private double nextDelay() {
        return setting.whole ? Math.ceil(delay()) : delay();
    }

    private void hop() {
        work(ROUNDS);
        if (uniform() < setting.arrivals) {
            setting.simulation.add(new Visitor(this));
        }
        PortedPhold next = uniform() < TimedPhold.REMOTE ? setting.all[(int) (uniform() * PROCESSES)] : this;
        next.schedule(nextDelay(), next::hop);
    }

    /** Mixes its id into the state of its host, so that the result depends on the order of additions, and then has no more events. */
    private static final class Visitor extends LogicalProcess {
        private final PortedPhold host;

        Visitor(PortedPhold host) {
            this.host = host;
        }

        @Override
        protected void start() {
            PortedPhold greeted = host;
            int number = id();
            greeted.schedule(1, () -> greeted.state += number);
        }
    }
}
