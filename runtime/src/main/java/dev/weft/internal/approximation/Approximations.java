package dev.weft.internal.approximation;

import dev.weft.internal.event.EventInterceptor;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.stats.Diagnostics;
import dev.weft.internal.stats.StatsFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** What one simulation has given up of exactness. */
public final class Approximations implements EventInterceptor {
    /** Whether the options and the engine allow anything inexact. */
    private final boolean allowed;

    /** Null unless events may be de-routed. Changed only between runs. */
    private @Nullable DeroutingPolicy derouting;

    /** The processes that may have lost non-core state since the last pause. */
    final Set<ProcessControlBlock> doubted = ConcurrentHashMap.newKeySet();

    private final LongAdder rebuilds = new LongAdder();
    private final List<DeroutingPolicy> policies = new ArrayList<>();
    private volatile boolean phased;

    public Approximations(boolean allowed) {
        this.allowed = allowed;
    }

    /** Sets the policy for de-routing, where null is the uniform one. */
    public void route(@Nullable DeroutingPolicy policy) {
        derouting = allowed ? policy : null;
        if (derouting != null) {
            policies.add(derouting);
        }
    }

    @Override
    public boolean onStraggler(ScheduledEvent event, double gvt) {
        return derouting != null
                && event.action instanceof SpaceUncertainAction uncertain
                && derouting.deroute(event, uncertain, gvt);
    }

    @Override
    public void beforeAccess(ProcessControlBlock process, double time) {
        RebuildRunner.ifLost(process, time, rebuilds);
    }

    void phaseBegins() {
        if (!phased) {
            phased = true;
        }
    }

    /** Rebuilds all that rollbacks have lost. */
    @Override
    public void onCommit() {
        for (ProcessControlBlock process : List.copyOf(doubted)) {
            doubted.remove(process);
            RebuildRunner.ifLost(process, process.simulation.now, rebuilds);
        }
    }

    private long derouted() {
        return policies.stream().mapToLong(DeroutingPolicy::derouted).sum();
    }

    /** Says so if the result may differ from the sequential run's. */
    public void note(Diagnostics diagnostics) {
        if (rebuilds.sum() > 0) {
            diagnostics.note("the result is approximate: non-core state was rebuilt after rollbacks");
        }
        if (!policies.isEmpty() && derouted() > 0) {
            diagnostics.note("the result is approximate: space-uncertain events were de-routed");
        }
    }

    public StatsFile writeTo(StatsFile file) {
        return file.put("approximate", phased || !policies.isEmpty())
                .put("rebuilds", rebuilds.sum())
                .put("deroutedEvents", derouted())
                .put(
                        "densitySpread",
                        policies.stream()
                                .mapToInt(DeroutingPolicy::widestSpread)
                                .max()
                                .orElse(0));
    }
}
