package dev.weft.internal.timewarp.commit;

import dev.weft.internal.history.Effects;

/** A runner of speculative events, whose effects wait for their commitment. */
public interface EffectRecorder {
    /** Returns those of the running execution. */
    Effects effects();
}
