package dev.weft.internal.state;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MutableCallSite;

/**
 * Whether any thread of this JVM may have a tracker. The JIT compilers take a call site's target for a constant, so while
 * the switch is off they drop every barrier: the dual coding of autonomic state saving, from one version of the bytecode.
 * Each change makes them compile the woven code again, so the switch stays on between runs.
 */
public final class BarrierSwitch {
    private static final MethodHandle OFF = MethodHandles.constant(Object.class, "off");
    private static final MethodHandle ON = MethodHandles.constant(Object.class, "on");
    private static final MutableCallSite SITE = new MutableCallSite(ClusterMode.ON ? ON : OFF);

    /** Guarded by the class. */
    private static int users;

    private BarrierSwitch() {}

    @SuppressWarnings("ReferenceEquality")
    public static boolean isOn() {
        return SITE.getTarget() != OFF;
    }

    /** Turns the barriers on until {@link #release}. Threads that are started or resumed after this call see that. */
    public static synchronized void acquire() {
        users++;
        if (!isOn()) {
            SITE.setTarget(ON);
        }
    }

    public static synchronized void release() {
        users--;
    }

    /** Turns the barriers off, unless some simulation is using them. */
    public static synchronized void turnOffIfUnused() {
        if (users == 0 && isOn() && !ClusterMode.ON) {
            SITE.setTarget(OFF);
        }
    }
}
