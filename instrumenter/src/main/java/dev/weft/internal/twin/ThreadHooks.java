package dev.weft.internal.twin;

import org.jspecify.annotations.Nullable;

/** Declares the hooks that a template calls, as the weaver does not link against the runtime. A twin calls {@link #REAL_CLASS} instead. */
final class ThreadHooks {
    static final String REAL_CLASS = "dev/weft/hooks/Threads";

    private ThreadHooks() {}

    static native Thread ofEvents();

    static native boolean isOrRunsAlone(@Nullable Thread first, Thread current);
}
