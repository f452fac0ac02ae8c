package dev.weft.internal.cluster.pause;

import dev.weft.internal.cluster.node.Figure;
import dev.weft.internal.cluster.node.Stage;
import dev.weft.internal.cluster.wire.In;
import dev.weft.internal.cluster.wire.Out;
import dev.weft.internal.kernel.Outpost;
import dev.weft.internal.report.Counters;
import dev.weft.internal.report.SlowPath;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a node tells node 0 after each pause: all that it has counted since the last, and why it stopped.
 *
 * @param crowded whether it needs a {@link Reclaim}
 * @param filling whether much of its heap is in use
 */
record Totals(Outpost.@Nullable Halt halt, boolean crowded, boolean filling) {
    void write(Stage stage, Out out) {
        out.number(stage.timeline.committedEvents)
                .real(stage.timeline.now)
                .flag(crowded)
                .flag(filling)
                .flag(halt != null);
        stage.timeline.committedEvents = 0;
        SlowPath path = halt == null ? null : halt.path();
        out.flag(path != null);
        if (path != null) {
            out.text(path.cause()).text(path.where());
        }
        Counters counted = new Counters();
        counted.take(stage.totals);
        out.number(counted.undoneEvents)
                .number(counted.rollbacks)
                .number(counted.rendezvous)
                .number(counted.messages);
        out.number(counted.lockWaits)
                .number(counted.lockHandOvers)
                .number(counted.handOvers)
                .number(counted.gvtRounds)
                .number(counted.migrations);
        for (Figure figure : Figure.values()) {
            out.number(stage.take(figure));
        }
        List<String> notes = stage.timeline.findings.notes();
        out.number(notes.size());
        notes.forEach(out::text);
    }

    /** Adds the counts to those of node 0. */
    static Totals read(Stage stage, In in) {
        stage.timeline.committedEvents += in.number();
        stage.timeline.now = Math.max(stage.timeline.now, in.real());
        boolean crowded = in.flag();
        boolean filling = in.flag();
        boolean halted = in.flag();
        SlowPath path = in.flag() ? new SlowPath(in.text(), in.text()) : null;
        Counters counted = new Counters();
        counted.undoneEvents = in.number();
        counted.rollbacks = in.number();
        counted.rendezvous = in.number();
        counted.messages = in.number();
        counted.lockWaits = in.number();
        counted.lockHandOvers = in.number();
        counted.handOvers = in.number();
        counted.gvtRounds = in.number();
        counted.migrations = in.number();
        stage.totals.take(counted);
        for (Figure figure : Figure.values()) {
            stage.count(figure, in.number());
        }
        for (int left = in.count(); left > 0; left--) {
            stage.timeline.findings.note(in.text());
        }
        return new Totals(halted ? new Outpost.Halt(path) : null, crowded, filling);
    }
}
