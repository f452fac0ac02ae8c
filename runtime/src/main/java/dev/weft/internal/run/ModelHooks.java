package dev.weft.internal.run;

import java.util.Arrays;
import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;

/**
 * Finds the model's own shutdown hooks, which may ask a run to end in their own way. No API lists them, so they are taken to be the
 * threads that have come alive since the run began, and are no daemons.
 */
final class ModelHooks {
    private final Set<Thread> before = Collections.newSetFromMap(new WeakHashMap<>());

    /** Is made when a run begins. */
    ModelHooks() {
        Collections.addAll(before, liveThreads());
    }

    private static Thread[] liveThreads() {
        ThreadGroup root = Thread.currentThread().getThreadGroup();
        while (root.getParent() != null) {
            root = root.getParent();
        }
        Thread[] threads = new Thread[2 * root.activeCount() + 16];
        return Arrays.copyOf(threads, root.enumerate(threads));
    }

    /** Whether one is running, or the JVM has yet to start them all. Weft's own hook asks. */
    boolean areRunning() {
        // In this order, so that no hook can start between the two looks.
        if (areStarting()) {
            return true;
        }
        for (Thread thread : liveThreads()) {
            if (!thread.isDaemon() && thread != Thread.currentThread() && !before.contains(thread)) {
                return true;
            }
        }
        return false;
    }

    private static boolean areStarting() {
        for (StackTraceElement[] stack : Thread.getAllStackTraces().values()) {
            for (int i = 0; i < stack.length; i++) {
                if (stack[i].getClassName().equals("java.lang.ApplicationShutdownHooks")
                        && stack[i].getMethodName().equals("runHooks")) {
                    return i == 0 || !stack[i - 1].getMethodName().equals("join");
                }
            }
        }
        return false;
    }
}
