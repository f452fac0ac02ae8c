package dev.weft.benchmarks.models;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.util.Arrays;

/** Runs a model while forcing full collections, and prints the most heap that one of them left in use. */
public final class Retained {
    private static final long LEAST_PAUSE_MILLIS = 100;

    /** Written by the sampling thread alone. */
    private volatile long peakBytes;

    private Retained() {}

    /** Takes a main class and its arguments. */
    public static void main(String[] args) throws ReflectiveOperationException {
        Retained retained = new Retained();
        Thread sampler = new Thread(retained::sample, "heap sampler");
        sampler.setDaemon(true);
        sampler.start();
        Class.forName(args[0]).getMethod("main", String[].class).invoke(null, (Object)
                Arrays.copyOfRange(args, 1, args.length));
        System.out.println("retained-bytes " + retained.peakBytes);
    }

    private void sample() {
        try {
            while (true) {
                long startNanos = System.nanoTime();
                System.gc();
                peakBytes = Math.max(peakBytes, bytesAfterCollection());
                // Leaves most of the time to the model, however long a collection takes.
                Thread.sleep(Math.max(LEAST_PAUSE_MILLIS, 3 * (System.nanoTime() - startNanos) / 1_000_000));
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }

    private static long bytesAfterCollection() {
        long bytes = 0;
        for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
            MemoryUsage usage = pool.getCollectionUsage();
            if (pool.getType() == MemoryType.HEAP && usage != null) {
                bytes += usage.getUsed();
            }
        }
        return bytes;
    }
}
