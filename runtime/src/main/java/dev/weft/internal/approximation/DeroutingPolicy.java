package dev.weft.internal.approximation;

import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Bias-controlled de-routing (Gheri, Castellari and Quaglia), and RINAC (Quaglia and Beraldi, 2004). The workers share the tables, so the bound holds exactly. They
 * can also see the candidates' clocks, so an event makes one hop, to a candidate that is not ahead of it.
 */
public final class DeroutingPolicy {
    private final int emax;
    private final double interval;
    private final boolean levelling;

    /** For each interval and each set of candidates, the events that were de-routed to each. Guarded by this. */
    private final TreeMap<Double, Map<List<ProcessControlBlock>, int[]>> tables = new TreeMap<>();

    private long derouted;
    private int widestSpread;

    /** @param levelling whether to prefer the lowest density to the earliest clock */
    public DeroutingPolicy(int emax, double interval, boolean levelling) {
        this.emax = emax;
        this.interval = interval;
        this.levelling = levelling;
    }

    /**
     * Gives a straggler another target if it may have one, and returns whether it did. The caller holds the old one's lock.
     *
     * @param gvt a time before which no event will come
     */
    public boolean deroute(ScheduledEvent event, SpaceUncertainAction uncertain, double gvt) {
        if (uncertain.derouted || event.cancelled || uncertain.candidates.length == 1) {
            return false;
        }
        ProcessControlBlock taker = choose(event, uncertain.candidates, gvt);
        if (taker != null) {
            uncertain.derouted = true;
            event.target = taker;
        }
        return taker != null;
    }

    private synchronized @Nullable ProcessControlBlock choose(
            ScheduledEvent event, ProcessControlBlock[] candidates, double gvt) {
        tables.headMap(slot(Math.max(0, gvt))).clear();
        int[] derouting = tables.computeIfAbsent(slot(event.time), slot -> new HashMap<>())
                .computeIfAbsent(List.of(candidates), set -> new int[set.size()]);
        int lowest = Arrays.stream(derouting).min().orElseThrow();
        int best = -1;
        for (int i = 0; i < candidates.length; i++) {
            // The clocks are read without their locks. A stale one only costs the rollback that was due anyway.
            boolean willing = candidates[i] != event.target && candidates[i].latestTime < event.time;
            if (willing
                    && derouting[i] - lowest < emax
                    && (best < 0
                            || (levelling
                                    ? derouting[i] < derouting[best]
                                    : candidates[i].latestTime < candidates[best].latestTime))) {
                best = i;
            }
        }
        if (best < 0) {
            return null;
        }
        derouting[best]++;
        derouted++;
        widestSpread = Math.max(
                widestSpread, derouting[best] - Arrays.stream(derouting).min().orElseThrow());
        return candidates[best];
    }

    private double slot(double time) {
        return Math.floor(time / interval);
    }

    synchronized long derouted() {
        return derouted;
    }

    synchronized int widestSpread() {
        return widestSpread;
    }
}
