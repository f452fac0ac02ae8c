package models.generated;

import dev.weft.RunReport;
import dev.weft.Simulation;
import java.util.function.Supplier;

/** Runs a generated model, and shows its state however each run ends. */
public final class Runs {
    private Runs() {}

    public static void until(Simulation simulation, double time, Runnable show) {
        once(() -> simulation.runUntil(time), show);
    }

    /** Goes on after every stop and planned exception, until a run finds nothing to do. */
    public static void toEnd(Simulation simulation, Runnable show) {
        long before = -1;
        while (true) {
            RunReport report = once(simulation::run, show);
            if (report != null) {
                if (report.committedEvents() == before) {
                    return;
                }
                before = report.committedEvents();
            }
        }
    }

    private static RunReport once(Supplier<RunReport> run, Runnable show) {
        RunReport report = null;
        try {
            report = run.get();
            System.out.println(report.committedEvents() + " events until " + report.endTime());
        } catch (Planned planned) {
            System.out.println("thrown by " + planned.getMessage());
        }
        show.run();
        return report;
    }
}
