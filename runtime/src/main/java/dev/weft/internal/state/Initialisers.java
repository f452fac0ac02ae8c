package dev.weft.internal.state;

import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.stats.SlowPathKind;
import dev.weft.internal.types.ClassCache;
import dev.weft.internal.types.WovenClasses;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Knows which woven classes have started their initialisers, so that none is started by a speculative event. */
public final class Initialisers {
    private static final ClassCache READY = new ClassCache();

    private static final ClassValue<AtomicBoolean> STARTED = new ClassValue<>() {
        @Override
        protected AtomicBoolean computeValue(Class<?> type) {
            return new AtomicBoolean();
        }
    };

    private Initialisers() {}

    public static void started(Class<?> type) {
        STARTED.get(type).set(true);
    }

    /** Whether a use of {@code type} can start no initialiser that does anything. */
    public static boolean areSpent(Class<?> type) {
        return findMissingClass(type) == null;
    }

    /** Whether all that any use of {@code type} can initialise is known to be initialised. */
    public static boolean known(Class<?> type) {
        return READY.contains(type);
    }

    /**
     * Makes the event run alone unless the named classes are initialised.
     *
     * @param names binary names, each between semicolons; a leading {@code !} says that no use of the type needs more.
     *     A lone {@code ?} stands for the type and its superclasses.
     */
    @OutOfLine
    public static void require(Class<?> type, String names, AccessTracker tracker) {
        if (names.equals("?") && !WovenClasses.contains(type) && !WovenClasses.isJdk(type)) {
            tracker.runAlone(SlowPathKind.UNWOVEN_CODE, "uses class " + type.getName() + ", which is not woven");
            return;
        }
        Class<?> missing = names.equals("?") ? findMissingClass(type) : findMissing(type, names);
        if (missing != null) {
            tracker.runAlone(SlowPathKind.CLASS_INITIALISER, missing.getName());
        } else if (names.charAt(0) != ';') {
            READY.add(type);
        }
    }

    private static @Nullable Class<?> findMissingClass(Class<?> type) {
        for (Class<?> at = type; at != null; at = at.getSuperclass()) {
            if (!STARTED.get(at).get() && WovenClasses.hasInitialiser(at)) {
                return at;
            }
            Class<?> missing = at.isInterface() ? null : findMissingInterface(at);
            if (missing != null) {
                return missing;
            }
        }
        return null;
    }

    /** A class initialises those of its interfaces that have instance methods with code. */
    private static @Nullable Class<?> findMissingInterface(Class<?> type) {
        for (Class<?> implemented : type.getInterfaces()) {
            boolean missing =
                    !STARTED.get(implemented).get() && WovenClasses.hasInitialiser(implemented) && hasCode(implemented);
            Class<?> found = missing ? implemented : findMissingInterface(implemented);
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    private static boolean hasCode(Class<?> type) {
        for (Method method : type.getDeclaredMethods()) {
            if ((method.getModifiers() & (Modifier.STATIC | Modifier.ABSTRACT)) == 0) {
                return true;
            }
        }
        return false;
    }

    private static @Nullable Class<?> findMissing(@Nullable Class<?> type, String names) {
        if (type == null) {
            return null;
        }
        if (!STARTED.get(type).get() && names.contains(";" + type.getName() + ";")) {
            return type;
        }
        Class<?> missing = findMissing(type.getSuperclass(), names);
        for (Class<?> implemented : type.getInterfaces()) {
            missing = missing != null ? missing : findMissing(implemented, names);
        }
        return missing;
    }
}
