package dev.weft.internal.cluster.coordination;

import dev.weft.internal.cluster.node.NodeSimulation;
import dev.weft.internal.cluster.reclaim.DistributedCollector;
import dev.weft.internal.cluster.wire.MessageReader;
import dev.weft.internal.cluster.wire.MessageWriter;
import dev.weft.internal.stats.Counter;
import dev.weft.internal.stats.Counters;
import dev.weft.internal.stats.SlowPath;
import dev.weft.internal.stats.SlowPathKind;
import dev.weft.internal.timewarp.spi.PhaseOutcome;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a node tells node 0 after each pause: all that it has counted since the last, and why it stopped.
 *
 * @param crowded whether it needs a {@link DistributedCollector}
 * @param filling whether much of its heap is in use
 * @param heapBytes how much, garbage included
 */
record NodeTotals(PhaseOutcome.@Nullable Halt halt, boolean crowded, boolean filling, long heapBytes) {
    void write(NodeSimulation local, MessageWriter out) {
        out.number(local.simulation.committedEvents)
                .real(local.simulation.now)
                .flag(crowded)
                .flag(filling)
                .number(heapBytes)
                .flag(halt != null)
                .flag(halt != null && halt.recurs());
        local.simulation.committedEvents = 0;
        out.flag(local.simulation.seedUse.hasStreams());
        SlowPath path = halt == null ? null : halt.path();
        out.flag(path != null);
        if (path != null) {
            out.choice(path.kind()).text(path.detail()).text(path.where());
        }
        Counters counted = local.takeCounts();
        counted.take(local.totals);
        for (Counter counter : Counter.values()) {
            out.number(counted.get(counter));
        }
        List<String> notes = local.simulation.diagnostics.notes();
        out.number(notes.size());
        notes.forEach(out::text);
    }

    /** Adds the counts to those of node 0. */
    static NodeTotals read(NodeSimulation local, MessageReader in) {
        local.simulation.committedEvents += in.number();
        local.simulation.now = Math.max(local.simulation.now, in.real());
        boolean crowded = in.flag();
        boolean filling = in.flag();
        long heapBytes = in.number();
        boolean halted = in.flag();
        boolean recurs = in.flag();
        if (in.flag()) {
            local.simulation.seedUse.streamTaken();
        }
        SlowPath path = in.flag() ? new SlowPath(in.choice(SlowPathKind.values()), in.text(), in.text()) : null;
        for (Counter counter : Counter.values()) {
            local.totals.add(counter, in.number());
        }
        for (int left = in.count(); left > 0; left--) {
            local.simulation.diagnostics.note(in.text());
        }
        return new NodeTotals(halted ? new PhaseOutcome.Halt(path, recurs) : null, crowded, filling, heapBytes);
    }
}
