package dev.weft.internal.cli.verify;

import dev.weft.internal.cli.launch.RunSummary;
import dev.weft.internal.cli.launch.StatsWatch;
import dev.weft.internal.cli.launch.UsageException;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Finds a sequential run that repeats, holds a stressed parallel run against it, and reports. */
final class Verification {
    static final int AGREED = 0;
    static final int NOT_REPEATABLE = 3;
    static final int DIFFERS = 4;

    /** HotSpot's generators: a global random one, and then a counter and one that uses the address. */
    private static final int RANDOM_HASH_CODES = 0;

    private static final List<Integer> ODD_HASH_CODES = List.of(3, 1);

    private final TraceRunner traceRunner;
    private final Comparison comparison;
    private final PrintWriter out;
    private final Variant unwoven;
    private final Variant woven;

    Verification(TraceRunner traceRunner, Comparison comparison, Map<String, String> sequential, PrintWriter out) {
        this.traceRunner = traceRunner;
        this.comparison = comparison;
        this.out = out;
        unwoven = new Variant("sequential, unwoven", false, sequential, List.of());
        woven = new Variant("sequential, woven", true, sequential, List.of());
    }

    /** Returns the exit code. */
    int run(Variant stressed, StatsWatch stats) throws IOException, InterruptedException {
        Recording oracle = record(unwoven);
        if (oracle.simulations() == 0) {
            showErrors(oracle);
            throw new UsageException(
                    "nothing to verify: the model made no Simulation, and ended with exit code " + oracle.exitCode());
        }
        if (!repeats(oracle, record(unwoven.withHashCodes(RANDOM_HASH_CODES)))) {
            oracle = record(woven);
            Recording again = record(woven);
            if (!repeats(oracle, again)) {
                report("the model is not repeatable: two sequential runs differ", oracle, again);
                explainVariation(oracle, again);
                return NOT_REPEATABLE;
            }
            noteWovenOracle();
        }
        Recording parallel = record(stressed);
        Optional<RunSummary> summary = stats.read();
        if (!oracle.variant().woven() && !comparison.same(oracle, parallel)) {
            Recording plain = record(woven);
            if (!comparison.same(oracle, plain)) {
                if (!dependsOnHashCodes(oracle)) {
                    report("weaving changes the result, even in a sequential run", oracle, plain);
                    return DIFFERS;
                }
                noteWovenOracle();
                oracle = plain;
            }
        }
        if (!comparison.same(oracle, parallel)) {
            report("the parallel run differs from the sequential run", oracle, parallel);
            return DIFFERS;
        }
        agree(parallel, summary);
        return AGREED;
    }

    private Recording record(Variant variant) throws IOException, InterruptedException {
        say(RunSummary.row("running", variant.name()));
        return traceRunner.record(variant, null);
    }

    private boolean repeats(Recording first, Recording second) throws IOException {
        for (String field : comparison.excuseStatics(first, second)) {
            note(field + " is left out: it differs between sequential runs, to no effect");
        }
        return comparison.same(first, second);
    }

    /** Two sets of hash codes can put a small set in the same order by chance. */
    private boolean dependsOnHashCodes(Recording oracle) throws IOException, InterruptedException {
        for (int generator : ODD_HASH_CODES) {
            if (!comparison.same(oracle, record(unwoven.withHashCodes(generator)))) {
                return true;
            }
        }
        return false;
    }

    private void explainVariation(Recording first, Recording second) throws IOException {
        first.errors()
                .start()
                .lines()
                .filter(line -> line.startsWith("weft: an event "))
                .forEach(line -> note(line.substring("weft: ".length())));
        note(
                "the usual causes are the wall clock, the order of a Set.of or Map.of, and a generator that Weft cannot seed");
        if (!first.output().equals(second.output()) && comparison.first(first, second) == null) {
            note("only the output differs; leave such lines out with --ignore-lines REGEX");
        }
    }

    private void noteWovenOracle() {
        note("the model is repeatable only when woven, as with Math.random(), new Random() or the order of identity"
                + " hash codes; the woven sequential run is the reference");
    }

    private void agree(Recording parallel, Optional<RunSummary> summary) {
        if (parallel.exitCode() != 0) {
            showErrors(parallel);
            note("every run ended with exit code " + parallel.exitCode());
        }
        if (summary.isEmpty()) {
            note("no run of a simulation ended, so this says nothing about parallel runs");
        } else if (!summary.get().engine().equals("parallel")) {
            showErrors(parallel);
            note("the stressed run was sequential, so this says nothing about parallel runs");
        } else {
            long committed = summary.get().committedEvents();
            long undone = summary.get().processedEvents() - committed;
            say(RunSummary.row("events", String.format(Locale.ROOT, "%,d committed, %,d undone", committed, undone)));
            if (undone == 0) {
                note("the stressed run undid nothing, so this says nothing about rollback");
            }
        }
        say("weft: the runs agree");
    }

    private void report(String verdict, Recording expected, Recording actual) throws IOException, InterruptedException {
        say("weft: " + verdict);
        Difference rough = comparison.first(expected, actual);
        if (rough != null) {
            new DivergenceBisector(traceRunner, comparison, expected.variant(), actual.variant())
                    .narrow(rough)
                    .lines()
                    .forEach(this::say);
        }
        expected.contrast(actual).forEach(this::say);
    }

    private void showErrors(Recording recording) {
        recording.errorLines().forEach(this::say);
    }

    private void note(String text) {
        say(RunSummary.row("note", text));
    }

    private void say(String line) {
        out.println(line);
        out.flush();
    }
}
