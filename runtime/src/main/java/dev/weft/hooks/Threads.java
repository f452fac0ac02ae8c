package dev.weft.hooks;

import dev.weft.internal.jdk.Kind;
import dev.weft.internal.jdk.Kinds;
import dev.weft.internal.state.EventRunner;
import dev.weft.internal.state.ThreadContext;
import dev.weft.internal.stats.SlowPathKind;
import dev.weft.internal.types.WovenClasses;
import java.util.concurrent.BlockingQueue;
import org.jspecify.annotations.Nullable;

/** Hooks for what depends on the running thread, waits for another, or hands work to one. */
public final class Threads {
    private Threads() {}

    /** Returns the thread that the sequential run would be on. */
    public static Thread ofEvents() {
        EventRunner runner = ThreadContext.runner();
        Thread caller = runner == null ? null : runner.simulation().caller;
        return caller != null ? caller : Thread.currentThread();
    }

    /** Whether a thread-local variable's first thread is the current one. If not, only that thread itself can use the variable. */
    public static boolean isOrRunsAlone(@Nullable Thread first, Thread current) {
        if (first != current) {
            ThreadContext.runAlone("uses a ThreadLocal that another thread has used first");
        }
        return first == current;
    }

    /** After the barrier of a call that waits while a queue is full, if it {@code adds}, or else while it is empty. */
    public static void mayWait(@Nullable Object queue, boolean adds, @Nullable Context context) {
        if (context != null
                && queue instanceof BlockingQueue<?> blocking
                && WovenClasses.isJdk(queue.getClass())
                && (adds ? blocking.remainingCapacity() == 0 : blocking.isEmpty())) {
            Barriers.runAlone(SlowPathKind.CONCURRENCY, "waits for a queue", context);
        }
    }

    /** Like {@link Barriers#startsThreads}, unless the executor is the model's own, whose code has hooks for what it does. */
    public static void executes(@Nullable Object executor, String cause, @Nullable Context context) {
        if (executor != null && !(Kinds.isModels(executor.getClass()) && Kinds.of(executor.getClass()) == Kind.PLAIN)) {
            Barriers.startsThreads(cause, context);
        }
    }
}
