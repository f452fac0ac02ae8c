package dev.weft.internal.approximate;

import dev.weft.internal.event.EventInterceptor;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.report.Findings;
import dev.weft.internal.report.StatsFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** What one simulation has given up of exactness. */
public final class Approximations implements EventInterceptor {
    /** Whether the options and the engine allow anything inexact. Set before the first run. */
    public boolean allowed;

    /** Null unless events may be de-routed. Changed only between runs. */
    public @Nullable Densities densities;

    /** The processes that may have lost non-core state since the last pause. */
    final Set<ProcessControlBlock> doubted = ConcurrentHashMap.newKeySet();

    final LongAdder rebuilds = new LongAdder();
    private final List<Densities> policies = new ArrayList<>();
    private volatile boolean phased;

    /** Sets the policy for de-routing, where null is the uniform one. */
    public void route(@Nullable Densities policy) {
        densities = allowed ? policy : null;
        if (densities != null) {
            policies.add(densities);
        }
    }

    @Override
    public boolean onStraggler(ScheduledEvent event, double gvt) {
        return densities != null
                && event.action instanceof Uncertain uncertain
                && densities.deroute(event, uncertain, gvt);
    }

    @Override
    public void beforeAccess(ProcessControlBlock process, double time) {
        Rebuild.ifLost(process, time);
    }

    void phaseBegins() {
        if (!phased) {
            phased = true;
        }
    }

    /** Rebuilds all that rollbacks have lost. The workers must be paused, and their work committed. */
    public void rebuildAll() {
        for (ProcessControlBlock process : List.copyOf(doubted)) {
            doubted.remove(process);
            Rebuild.ifLost(process, process.timeline.now);
        }
    }

    private long derouted() {
        return policies.stream().mapToLong(Densities::derouted).sum();
    }

    /** Says so if the result may differ from the sequential run's. */
    public void note(Findings findings) {
        if (rebuilds.sum() > 0) {
            findings.note("the result is approximate: non-core state was rebuilt after rollbacks");
        }
        if (!policies.isEmpty() && derouted() > 0) {
            findings.note("the result is approximate: space-uncertain events were de-routed");
        }
    }

    public StatsFile writeTo(StatsFile file) {
        return file.put("approximate", phased || !policies.isEmpty())
                .put("rebuilds", rebuilds.sum())
                .put("deroutedEvents", derouted())
                .put(
                        "densitySpread",
                        policies.stream()
                                .mapToInt(Densities::widestSpread)
                                .max()
                                .orElse(0));
    }
}
