package dev.weft.internal.stats;

import java.lang.management.CompilationMXBean;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** What the JVM says about itself. One that lacks the module {@code java.management} says nothing. */
public final class JvmMetrics {
    private static final boolean MANAGED =
            ModuleLayer.boot().findModule("java.management").isPresent();

    private JvmMetrics() {}

    /** Returns the bytes in use, garbage included. */
    public static long heapInUse() {
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    /** Returns how long the garbage collector has stopped all threads. */
    public static long collectionNanos() {
        return MANAGED ? Beans.collectionNanos() : 0;
    }

    /** Returns how long the JVM has run. */
    public static long uptimeNanos() {
        return MANAGED ? Beans.uptimeNanos() : 0;
    }

    /** Returns how long the JIT compiler has worked. */
    public static long compilationNanos() {
        return MANAGED ? Beans.compilationNanos() : 0;
    }

    /** Returns the time that all threads have had a core, or 0 if that is not known. */
    public static long processNanos() {
        return ProcessHandle.current()
                .info()
                .totalCpuDuration()
                .orElse(Duration.ZERO)
                .toNanos();
    }

    /** Returns the time that the current thread has had a core, or the wall clock if that is not known. */
    public static long threadNanos() {
        long nanos = MANAGED ? Beans.threadNanos() : -1;
        return nanos < 0 ? System.nanoTime() : nanos;
    }

    /** Apart, so that only a JVM with the module links it. */
    private static final class Beans {
        private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
        private static final List<GarbageCollectorMXBean> PAUSES = new ArrayList<>();

        static {
            for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
                // The concurrent collectors have one bean for their pauses, and one for their whole cycles.
                if (!collector.getName().endsWith("Cycles")) {
                    PAUSES.add(collector);
                }
            }
        }

        static long collectionNanos() {
            long millis = 0;
            for (GarbageCollectorMXBean collector : PAUSES) {
                millis += Math.max(0, collector.getCollectionTime());
            }
            return millis * 1_000_000;
        }

        static long uptimeNanos() {
            return ManagementFactory.getRuntimeMXBean().getUptime() * 1_000_000;
        }

        static long compilationNanos() {
            CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
            return compiler != null && compiler.isCompilationTimeMonitoringSupported()
                    ? compiler.getTotalCompilationTime() * 1_000_000
                    : 0;
        }

        static long threadNanos() {
            return THREADS.isCurrentThreadCpuTimeSupported() ? THREADS.getCurrentThreadCpuTime() : -1;
        }
    }
}
