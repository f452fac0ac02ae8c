package dev.weft.internal.monitor.profile;

import dev.weft.internal.event.EventTimer;
import dev.weft.internal.event.ProcessControlBlock;

/** Samples the sequential engine's events for a profile. */
public final class SequentialEventTimer implements EventTimer {
    private final Profile profile;
    private final Sampler sampler = new Sampler(Profile.TIMING_NANOS);

    public SequentialEventTimer(Profile profile) {
        this.profile = profile;
    }

    @Override
    public int timed(ProcessControlBlock home, Class<?> action, long startNanos) {
        long nowNanos = System.nanoTime();
        sampler.pass(sampler.gap());
        profile.timed(profile.alone, home, action, nowNanos - startNanos, 0, sampler.pick(nowNanos));
        return sampler.gap() - 1;
    }
}
