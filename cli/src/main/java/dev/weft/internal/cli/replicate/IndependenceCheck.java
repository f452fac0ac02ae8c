package dev.weft.internal.cli.replicate;

import dev.weft.internal.cli.launch.RunSummary;
import dev.weft.internal.cli.table.ResultLines;
import dev.weft.internal.cli.table.RunKey;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/** Notices runs that are not what a study takes them for: each driven by its seed, and apart from the others. */
final class IndependenceCheck {
    private static final int FILES_SHOWN = 3;

    private final Map<String, RunKey> firstWriters = new HashMap<>();

    /** The number of runs that wrote each file which more than one did. */
    private final Map<String, Integer> shared = new LinkedHashMap<>();

    private int succeeded;
    private int withoutSimulation;
    private int withoutSeed;

    /** {@code remarks} hears at once of an overwritten file, as the user may want to stop the study. */
    void add(ReplicationOutcome outcome, Consumer<String> remarks) {
        for (String file : outcome.written()) {
            RunKey first = firstWriters.putIfAbsent(file, outcome.row().key());
            if (first != null && shared.merge(file, 2, (runs, two) -> runs + 1) == 2 && shared.size() <= FILES_SHOWN) {
                remarks.accept(first + " and " + outcome.row().key() + " both write " + ResultLines.printable(file));
            }
        }
        if (!outcome.failed()) {
            RunSummary summary = outcome.summary();
            succeeded++;
            withoutSimulation += summary == null ? 1 : 0;
            withoutSeed += summary != null && !summary.seedUsed() ? 1 : 0;
        }
    }

    List<String> cautions(boolean hasParameters) {
        List<String> cautions = new ArrayList<>();
        if (withoutSimulation > 0) {
            cautions.add("the model made no Simulation, or ran none" + inRuns(withoutSimulation)
                    + ", so the seed may have had no effect");
        }
        if (withoutSeed > 0) {
            cautions.add("the model never used the seed" + inRuns(withoutSeed)
                    + ": draw from Sim.random() or Simulation.random(name), and fix no seed in the code");
        }
        shared.entrySet().stream()
                .limit(FILES_SHOWN)
                .forEach(file -> cautions.add(String.format(
                        Locale.ROOT,
                        "%,d runs overwrote each other's %s: put Simulation.seed()%s into its name",
                        file.getValue(),
                        ResultLines.printable(file.getKey()),
                        hasParameters ? " and the parameters" : "")));
        if (shared.size() > FILES_SHOWN) {
            cautions.add("runs overwrote " + RunSummary.count(shared.size() - FILES_SHOWN, "more file"));
        }
        return cautions;
    }

    private String inRuns(int runs) {
        return runs == succeeded ? "" : String.format(Locale.ROOT, " in %,d of %,d runs", runs, succeeded);
    }
}
