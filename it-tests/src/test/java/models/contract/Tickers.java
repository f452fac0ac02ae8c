package models.contract;

import dev.weft.LogicalProcess;
import dev.weft.RunReport;
import dev.weft.Sim;
import dev.weft.Simulation;
import java.util.Arrays;

/**
 * Four processes that pass tokens round a ring. Each gets one at the times 1 to 500, so that there is always work to
 * speculate on, and its count shows exactly where a run ended.
 */
final class Tickers {
    private static final int LAST_TICK = 500;

    final Simulation simulation = new Simulation();
    private final Ticker[] all = new Ticker[4];

    static final class Ticker extends LogicalProcess {
        int ticks;
        private Ticker next;

        @Override
        protected void start() {
            pass();
        }

        private void pass() {
            Ticker receiver = next;
            if (Sim.now() < LAST_TICK) {
                receiver.schedule(1, () -> {
                    receiver.ticks++;
                    receiver.pass();
                });
            }
        }
    }

    Tickers() {
        Arrays.setAll(all, id -> simulation.add(new Ticker()));
        for (Ticker ticker : all) {
            ticker.next = all[(ticker.id() + 1) % all.length];
        }
    }

    Ticker get(int id) {
        return all[id];
    }

    void run() {
        show(simulation.run());
    }

    void runUntil(double time) {
        show(simulation.runUntil(time));
    }

    String ticks() {
        return Arrays.stream(all).map(ticker -> ticker.ticks).toList().toString();
    }

    private void show(RunReport report) {
        System.out.println(report.committedEvents() + " events, end " + report.endTime() + ", " + ticks());
    }
}
