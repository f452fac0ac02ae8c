package dev.weft.internal.types;

import java.lang.invoke.CallSite;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Array;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** Knows the line that makes each {@code Runnable} lambda of woven code. All the work is left until somebody asks. Any thread may use it. */
public final class LambdaSites {
    private static final ClassValue<Queue<LinkedSite>> LINKED = new ClassValue<>() {
        @Override
        protected Queue<LinkedSite> computeValue(Class<?> host) {
            return new ConcurrentLinkedQueue<>();
        }
    };

    /** @param stack that of the instruction's first execution */
    private record LinkedSite(MethodHandle factory, Throwable stack) {}

    private LambdaSites() {}

    /** Takes the site that an instruction on the current thread's stack is being linked to. */
    public static void linked(Class<?> host, CallSite site) {
        LINKED.get(host).add(new LinkedSite(site.getTarget(), new Throwable()));
    }

    /** Returns the class whose code makes a lambda, or null if this is no lambda's class. */
    public static @Nullable Class<?> hostOf(Class<?> lambda) {
        int end = lambda.isHidden() ? lambda.getName().indexOf("$$Lambda") : -1;
        try {
            return end < 0 ? null : Class.forName(lambda.getName().substring(0, end), false, lambda.getClassLoader());
        } catch (ClassNotFoundException hiddenToo) {
            return null;
        }
    }

    /** Returns the line of {@code host} that makes a lambda, or -1. */
    public static int lineOf(Class<?> lambda, Class<?> host) {
        for (LinkedSite site : LINKED.get(host)) {
            if (classMadeBy(site.factory) == lambda) {
                return lineIn(site.stack.getStackTrace(), host);
            }
        }
        return -1;
    }

    /** A method that weaving has moved the instruction to may have no line, and then its caller has. */
    private static int lineIn(StackTraceElement[] frames, Class<?> host) {
        for (int i = 0; i < frames.length; i++) {
            if (frames[i].getClassName().equals(host.getName())) {
                boolean moved = frames[i].getLineNumber() < 0
                        && i + 1 < frames.length
                        && frames[i + 1].getClassName().equals(host.getName());
                return frames[moved ? i + 1 : i].getLineNumber();
            }
        }
        return -1;
    }

    /** The factory only stores what it is given, so zeros and nulls will do. */
    private static @Nullable Class<?> classMadeBy(MethodHandle factory) {
        List<Class<?>> types = factory.type().parameterList();
        Object[] dummies = new Object[types.size()];
        for (int i = 0; i < dummies.length; i++) {
            dummies[i] = Array.get(Array.newInstance(types.get(i), 1), 0);
        }
        try {
            return factory.invokeWithArguments(dummies).getClass();
        } catch (Throwable unusable) {
            return null;
        }
    }
}
