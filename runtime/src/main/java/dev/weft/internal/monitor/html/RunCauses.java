package dev.weft.internal.monitor.html;

import dev.weft.internal.monitor.profile.ProfileSnapshot;
import dev.weft.internal.options.Options;
import dev.weft.internal.stats.NumberText;
import java.util.List;

/** The causes that lie in how the model was run: the engine, the options, the JVM and the machine. */
final class RunCauses {
    private RunCauses() {}

    static List<Finding> find(ReportData data, CoreTimeBudget budget) {
        ProfileSnapshot measured = data.measured();
        return List.of(
                new Finding(Loss.COLLECTION, budget.collectionNanos, "The garbage collector stopped the run")
                        .say("Its pauses took {}.", NumberText.duration(measured.collectionNanos()))
                        .advise("Give the JVM a larger heap from the start, as with <code>-Xms4g</code>, try"
                                + " <code>-XX:+UseParallelGC</code>, and make fewer objects in each event."),
                new Finding(Loss.CROWDING, budget.crowdingNanos + budget.strandedNanos, "Workers waited for a core")
                        .say(
                                "They had events to run, but the cores went to other programs, or to the JVM's compiler and collector. The other workers then waited for them.")
                        .advise("Keep other programs off the cores, or lower <code>workers</code>. The compiler needs a"
                                + " core only in the first seconds."),
                new Finding(Loss.ROLLBACK, budget.stressNanos, "The option <code>stress</code> forced rollbacks")
                        .say("It is there to test a model, and it distorts every figure on this page.")
                        .advise("Leave it out."),
                startUp(measured, budget),
                new Finding(
                                Loss.UPKEEP,
                                budget.of(measured.accounts().upkeep),
                                "Weft paused the workers for its own work")
                        .say(
                                "It did so {}: to move processes between workers, to share objects that many read, and to end a run.",
                                NumberText.times(measured.accounts().upkeep.pauses))
                        .advise(
                                "Add neighbours one after another, and spread the busy processes over the range of ids."));
    }

    private static Finding startUp(ProfileSnapshot measured, CoreTimeBudget budget) {
        double lost = budget.of(measured.accounts().startUp);
        return new Finding(Loss.UPKEEP, lost, "A run has little work for what it costs to start")
                .say(
                        "The simulation had {} in {}. Each starts the workers, and the first finds out which process has which object.",
                        NumberText.count(measured.runs(), "run"),
                        NumberText.duration(measured.wallNanos()))
                .advise("Simulate for longer in one call. To look at the model on the way, schedule an event.");
    }

    static boolean ranSequentially(ProfileSnapshot measured) {
        return measured.accounts().sequential.aloneNanos > 0;
    }

    /** Says why no worker ran, for all or the rest of the simulation. */
    static Finding sequential(ReportData data, CoreTimeBudget budget) {
        double lost = budget.of(data.measured().accounts().sequential);
        for (String note : data.notes()) {
            if (note.startsWith("the run is sequential") || note.startsWith("events run one at a time from now on")) {
                return new Finding(Loss.SEQUENTIAL, lost, "Weft could not let events run in parallel")
                        .say("{}{}.", Character.toUpperCase(note.charAt(0)), note.substring(1))
                        .advise("Remove that cause: let every class of the model be woven, start no thread in an event,"
                                + " and call <code>run</code> from a method and not from a class initialiser.");
            }
        }
        String weave =
                "Start the JVM with <code>-javaagent:weft-agent.jar</code>, use <code>weft run</code>, or let the"
                        + " Maven plugin's <code>weave</code> goal rewrite the classes.";
        if (data.options().engine() == Options.Engine.SEQUENTIAL) {
            return new Finding(
                            Loss.SEQUENTIAL,
                            lost,
                            "The option <code>engine=sequential</code> kept the run on one thread")
                    .say("No worker was started.")
                    .advise("Leave the option out. The classes must be woven too. " + weave);
        } else if (data.options().workers() == 1) {
            return new Finding(Loss.SEQUENTIAL, lost, "The run had only one worker, so it stayed on one thread")
                    .say("The option <code>workers</code> is 1, or the JVM has a single core.")
                    .advise("Give it more of both. The classes must be woven too. " + weave);
        }
        return new Finding(Loss.SEQUENTIAL, lost, "The model is not woven, so it ran on one thread")
                .say("Events can run in parallel only once Weft has rewritten the model's classes.")
                .advise(weave);
    }
}
