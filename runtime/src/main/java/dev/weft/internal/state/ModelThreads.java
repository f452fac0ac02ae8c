package dev.weft.internal.state;

/** Knows whether the model has threads of its own beside a run. These may take what an event puts in a concurrent collection. */
public final class ModelThreads {
    private static volatile boolean started;
    private static volatile boolean alive;

    private ModelThreads() {}

    /** Says that the model hands work to another thread. */
    public static void started() {
        started = true;
    }

    /** Looks for them at the start of a run. One that an event starts ends all speculation. */
    public static void look() {
        if (started) {
            boolean found = false;
            for (Thread thread : Thread.getAllStackTraces().keySet()) {
                ThreadGroup group = thread.getThreadGroup();
                found |= thread != Thread.currentThread()
                        && !thread.getName().startsWith("weft-")
                        && group != null
                        && group.getParent() != null
                        && !group.getName().equals("InnocuousThreadGroup");
            }
            alive = found;
        }
    }

    static boolean areAlive() {
        return alive;
    }
}
