package dev.weft.benchmarks;

import dev.weft.benchmarks.models.Retained;
import java.util.ArrayList;
import java.util.List;

/** The cases that count and do not time, so that one run of each is enough. */
record Counts(Table table) {
    private static final List<String> COUNTERS = List.of("messages", "lockHandOvers", "lockWaits", "gvtRounds");
    private static final List<String> MEMORY_HEADS =
            List.of("case", "A", "peak retained MiB", "B", "peak retained MiB", "A / B");

    /** Compares the heap that two runs retain. Either fails the case if it does not fit in 1 GiB. */
    void memory(String name, String largeLabel, Model large, String smallLabel, Model small) {
        double largeMib = retainedMib(large);
        double smallMib = retainedMib(small);
        table.row(
                MEMORY_HEADS,
                List.of(
                        name + " in -Xmx1g",
                        largeLabel,
                        Table.number("%.1f", largeMib),
                        smallLabel,
                        Table.number("%.1f", smallMib),
                        Table.number("%.2f", largeMib / smallMib)));
    }

    private static double retainedMib(Model model) {
        List<String> arguments = new ArrayList<>(model.arguments());
        arguments.add(0, model.main().getName());
        // Forced collections would make engine=auto give up speculation, and with it the logs that are to be measured.
        Jvm jvm = new Model(Retained.class, arguments)
                .woven("woven", "-Xmx1g", "engine=parallel", "exclude=" + Retained.class.getName());
        return jvm.run().printed("retained-bytes") / (1 << 20);
    }

    void scaling(String name, Model model) {
        List<String> heads = new ArrayList<>(List.of("case, per committed event", "workers"));
        heads.addAll(COUNTERS);
        List<String> expected = model.unwoven("unwoven").run().result();
        for (int workers : new int[] {2, 8, 16}) {
            Outcome outcome = model.woven("woven", "engine=parallel", "workers=" + workers)
                    .run();
            if (!outcome.result().equals(expected)) {
                throw new IllegalStateException(
                        workers + " workers printed " + outcome.result() + ", but unwoven printed " + expected);
            }
            List<String> cells = new ArrayList<>(List.of(name, String.valueOf(workers)));
            for (String counter : COUNTERS) {
                cells.add(Table.number("%.6f", outcome.stat(counter) / outcome.stat("committedEvents")));
            }
            table.row(heads, cells);
        }
    }
}
