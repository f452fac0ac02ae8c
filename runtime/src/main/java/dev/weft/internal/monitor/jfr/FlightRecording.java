package dev.weft.internal.monitor.jfr;

/**
 * Says whether the JDK Flight Recorder is in use. Until it is, nothing may touch {@link FlightEvents}: loading {@code jdk.jfr}
 * is slow, and the JVM may lack it.
 */
public final class FlightRecording {

    private static volatile boolean on;

    private FlightRecording() {}

    /** Returns what {@link #look} has found. */
    public static boolean isOn() {
        return on;
    }

    /** Looks for the recorder, which {@code jcmd} or the program may start at any time, and which then stays. */
    public static boolean look() {
        if (!on && hasStarted() && ModuleLayer.boot().findModule("jdk.jfr").isPresent()) {
            FlightEvents.register();
            on = true;
        }
        return on;
    }

    /** A recording on disk sets the property. One in memory shows only by its thread. */
    private static boolean hasStarted() {
        if (System.getProperty("jdk.jfr.repository") != null) {
            return true;
        }
        ThreadGroup system = Thread.currentThread().getThreadGroup();
        while (system.getParent() != null) {
            system = system.getParent();
        }
        Thread[] threads = new Thread[2 * system.activeCount()];
        for (int i = system.enumerate(threads) - 1; i >= 0; i--) {
            if (threads[i].getName().equals("JFR Periodic Tasks")) {
                return true;
            }
        }
        return false;
    }
}
