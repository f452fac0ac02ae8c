package dev.weft;

import dev.weft.internal.approximation.DeroutingPolicy;
import org.jspecify.annotations.Nullable;

/**
 * Says where the events of {@link Sim#scheduleOnAny} go. Each starts out for a candidate that is drawn uniformly. Where
 * a parallel run has already taken that one past the event's time, the two inexact policies <em>de-route</em> the event
 * to a candidate that needs no rollback. Their runs are not repeatable.
 *
 * <p>A candidate's <em>density</em> is the number of events that were de-routed to it, for one set of candidates and
 * one interval of simulated time. The bias of a run is the widest spread between two densities of one set and interval.
 */
public final class Routing {
    private static final Routing UNIFORM = new Routing(0, Double.POSITIVE_INFINITY, false);

    private final int emax;
    private final double interval;
    private final boolean levelling;

    private Routing(int emax, double interval, boolean levelling) {
        if (!(interval > 0)) {
            throw new IllegalArgumentException("the interval of the densities must be positive, not " + interval);
        }
        this.emax = emax;
        this.interval = interval;
        this.levelling = levelling;
    }

    /** Never de-routes, so the result is that of the sequential run. */
    public static Routing uniform() {
        return UNIFORM;
    }

    /**
     * De-routes to the candidate that is furthest behind, with no bound on the bias.
     *
     * @param interval the interval over which the bias is measured; infinite for the whole run
     */
    public static Routing rinac(double interval) {
        return new Routing(Integer.MAX_VALUE, interval, false);
    }

    /**
     * De-routes to the candidate of the lowest density, and only while the spread stays within {@code emax}.
     *
     * @param interval the interval over which densities are counted; infinite for the whole run
     */
    public static Routing biasControlled(int emax, double interval) {
        if (emax < 1) {
            throw new IllegalArgumentException("emax must be at least 1, not " + emax);
        }
        return new Routing(emax, interval, true);
    }

    @Nullable
    DeroutingPolicy derouting() {
        return emax == 0 ? null : new DeroutingPolicy(emax, interval, levelling);
    }
}
