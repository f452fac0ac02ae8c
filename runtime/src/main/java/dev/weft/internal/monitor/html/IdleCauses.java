package dev.weft.internal.monitor.html;

import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.monitor.profile.ActionProfile;
import dev.weft.internal.monitor.profile.ChartPoint;
import dev.weft.internal.monitor.profile.ProfileSnapshot;
import dev.weft.internal.stats.NumberText;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Why workers had nothing to run: too few events, an uneven load, or output that others had to wait for. */
final class IdleCauses {
    /** With fewer pending events for each worker, an empty queue is no surprise. */
    private static final int FEW_EVENTS = 2;

    private IdleCauses() {}

    static List<Finding> find(ProfileSnapshot measured, CoreTimeBudget budget) {
        if (measured.workers().isEmpty()) {
            return List.of();
        }
        Finding output = new Finding(Loss.IDLE, budget.outputNanos, "Workers waited for output")
                .say(
                        "One thread does all printing and every <code>onCommit</code> effect, in event order, and it fell behind.")
                .advise("Print less, buffer files, and do the computing in the event and not in its effect.");
        double pending = 0;
        for (ChartPoint moment : measured.moments()) {
            pending += moment.reading().pending() / (measured.moments().size() - 1.0);
        }
        int processes = measured.population();
        int workers = measured.workers().size();
        if (pending < FEW_EVENTS * workers || processes < workers) {
            return List.of(
                    output,
                    new Finding(Loss.IDLE, budget.idleNanos, "There is too little to do at once")
                            .say(
                                    "The model has {}, and on average {} pending, for {}. The events of one process run in turn.",
                                    NumberText.count(processes, "process"),
                                    NumberText.count(Math.round(pending), "event"),
                                    NumberText.count(workers, "worker"))
                            .advise("Divide the model into more processes that are active at the same time, or use the"
                                    + " cores for several replications."));
        }
        double uneven = Math.min(budget.idleNanos, budget.net(unevenNanos(measured.moments())));
        return List.of(
                output,
                imbalance(measured, uneven),
                new Finding(Loss.IDLE, budget.idleNanos - uneven, "Workers waited for each other")
                        .say(
                                "A worker may run only so far ahead of the slowest, and less far when its events are often undone.")
                        .advise(
                                "Remove the causes of rollbacks, lengthen the delays between processes, and split very long events."));
    }

    /** Returns how much less the workers had to do than the busiest, which may be another one at each moment. */
    private static double unevenNanos(List<ChartPoint> moments) {
        double uneven = 0;
        for (int i = 1; i < moments.size(); i++) {
            int workers = moments.get(i).busyNanos().length;
            double most = 0;
            for (int worker = 0; worker < workers; worker++) {
                double busy = (double) moments.get(i).busyNanosSince(moments.get(i - 1), worker);
                most = Math.max(most, busy);
                uneven -= busy;
            }
            uneven += most * workers;
        }
        return uneven;
    }

    private static Finding imbalance(ProfileSnapshot measured, double lostNanos) {
        ProcessControlBlock busiest = measured.bottleneck();
        if (busiest == null) {
            return new Finding(Loss.IDLE, lostNanos, "The load was shared unevenly")
                    .say(
                            "Some workers waited while others were busy. Weft moves processes to even that out, but it keeps"
                                    + " those that meet together, and it cannot follow a load that jumps about.")
                    .advise("Use more and smaller processes that meet less, and keep other programs off the cores.");
        }
        Class<?> type = busiest.process.getClass();
        return new Finding(
                        Loss.IDLE,
                        lostNanos,
                        "One process, a {}, does {} of the work",
                        Html.code(type.getName()),
                        NumberText.percent(measured.shareOf(busiest)))
                .say("The events of process {} run in turn on one worker, and the others wait for it.", busiest.label())
                .fact("Class", type.getName())
                .at("Scheduled at", heaviestLine(measured, type))
                .advise("Split it into several processes, or move its computing to the processes that it serves.");
    }

    private static @Nullable String heaviestLine(ProfileSnapshot measured, Class<?> process) {
        ActionProfile heaviest = new ActionProfile();
        for (ActionProfile action : measured.speculative().actions.values()) {
            heaviest = action.nanos.of(process) > heaviest.nanos.of(process) ? action : heaviest;
        }
        return heaviest.lines.heaviest();
    }
}
