package dev.weft.internal.run;

import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;

/** The threads that look at runs from outside. They end when there is nothing to look at, and keep no JVM alive. */
final class MonitorTimer implements ThreadFactory {
    /** Two, because a terminal that is not read holds up whoever writes to it. */
    private static final ScheduledThreadPoolExecutor THREADS = new ScheduledThreadPoolExecutor(2, new MonitorTimer());

    static {
        THREADS.setRemoveOnCancelPolicy(true);
        THREADS.setKeepAliveTime(2, TimeUnit.SECONDS);
        THREADS.allowCoreThreadTimeOut(true);
    }

    private MonitorTimer() {}

    static Future<?> every(long periodNanos, Runnable task) {
        return THREADS.scheduleWithFixedDelay(task, periodNanos, periodNanos, TimeUnit.NANOSECONDS);
    }

    static Future<?> after(long delayNanos, Runnable task) {
        return THREADS.schedule(task, delayNanos, TimeUnit.NANOSECONDS);
    }

    @Override
    public Thread newThread(Runnable work) {
        Thread thread = new Thread(null, work, "weft-timer", 0, false);
        thread.setDaemon(true);
        thread.setContextClassLoader(null);
        return thread;
    }
}
