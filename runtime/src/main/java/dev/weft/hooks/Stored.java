package dev.weft.hooks;

import dev.weft.internal.graph.UnwovenAccessScan;
import dev.weft.internal.jdk.Kinds;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.state.ThreadContext;
import dev.weft.internal.stats.SlowPathKind;
import dev.weft.internal.types.ClassCache;
import dev.weft.internal.types.StoredClasses;
import dev.weft.internal.types.WovenClasses;
import java.io.InvalidObjectException;
import java.lang.invoke.MethodHandles;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Hooks of classes that were woven at build time. No agent defines their twins, or weaves what they meet. */
public final class Stored {
    private static final int MASK = 255;
    private static final Set<String> TWINS = ConcurrentHashMap.newKeySet();

    /** Some of {@link #TWINS}, each in the slot of its hash code. A thread that misses one asks the set. */
    private static final @Nullable String[] RECENT_TWINS = new String[MASK + 1];

    private static final ClassCache WOVEN = new ClassCache();

    private Stored() {}

    /** At the start of a {@code main} method of {@code type}. */
    public static void start(Class<?> type) {
        StoredClasses.link(type.getClassLoader());
    }

    /** The same with that class's own rights, which a module that opens no package gives to nobody else. */
    public static void start(MethodHandles.Lookup caller) {
        StoredClasses.grant(caller);
        start(caller.lookupClass());
    }

    /** Before an instruction that names a twin. */
    @SuppressWarnings("ReferenceEquality")
    public static void twin(String name, @Nullable Context context) {
        if (RECENT_TWINS[name.hashCode() & MASK] != name) {
            define(name, context);
        }
    }

    @OutOfLine
    private static void define(String name, @Nullable Context context) {
        if (!TWINS.contains(name)) {
            Barriers.runAlone(SlowPathKind.CLASS_INITIALISER, name.replace('/', '.'), context);
            StoredClasses.defineTwin(name);
            TWINS.add(name);
        }
        RECENT_TWINS[name.hashCode() & MASK] = name;
    }

    /** In a constructor of {@code woven}, whose methods are called with no guard. */
    public static void born(Object object, Class<?> woven) {
        if (object.getClass() != woven && !WOVEN.contains(object.getClass()) && !isWoven(object.getClass())) {
            WovenClasses.fail("class " + object.getClass().getName() + " is not woven, but extends " + woven.getName());
        }
    }

    /**
     * Before a call through a woven interface.
     *
     * @param arrays whether the method takes or returns an array
     */
    public static void implementer(@Nullable Object object, boolean arrays, @Nullable Context context) {
        if ((context != null || arrays) && object != null && !WOVEN.contains(object.getClass())) {
            judge(object.getClass(), arrays, context);
        }
    }

    @OutOfLine
    private static void judge(Class<?> type, boolean arrays, @Nullable Context context) {
        if (!isWoven(type)) {
            Barriers.runAlone(SlowPathKind.UNWOVEN_CODE, "calls " + describe(type) + ", which is not woven", context);
            if (arrays) {
                WovenClasses.fail("the model shares arrays with " + describe(type) + ", which is not woven");
            }
        }
    }

    /** Before the JDK builds a function around {@code object}, which it will then call with no guard. */
    public static void lent(@Nullable Object object) {
        if (object != null && !WovenClasses.isJdk(object.getClass()) && !WOVEN.contains(object.getClass())) {
            Class<?> type = object.getClass();
            if (!isWoven(type) && !Kinds.isTwin(hostOf(type)) && !WovenClasses.isWefts(type)) {
                WovenClasses.fail("the model has the JDK call " + describe(type) + ", which is not woven");
            }
        }
    }

    /** After the JDK has built a function around what {@link #lent} has seen. */
    public static void built(@Nullable Object function) {
        if (function != null && ThreadContext.runner() == null) {
            UnwovenAccessScan.vouchFor(function);
        }
    }

    /** After a call of a class that is not woven, with its result if that is a reference. */
    public static void received(@Nullable Object result, @Nullable Context context) {
        UnwovenAccessScan.libraryCalled();
        ArrayBarriers.escapes(result, context);
        if (result != null && Kinds.isCombinator(result.getClass())) {
            Barriers.runAlone(SlowPathKind.UNWOVEN_CODE, "takes a function from a class that is not woven", context);
            WovenClasses.fail("a class that is not woven gave the model a " + describe(result.getClass())
                    + ", which may call code that is not woven");
        }
    }

    /** When a stream lacks the part of a twin, as one does that was written where the subclass had none above it. */
    public static void partMissing() throws InvalidObjectException {
        if (!WovenClasses.hasAgent()) {
            throw new InvalidObjectException(
                    "reading this subclass of a JDK collection needs -javaagent:weft-agent.jar");
        }
    }

    @OutOfLine
    private static boolean isWoven(Class<?> type) {
        StoredClasses.link(type.getClassLoader());
        boolean woven = Kinds.isModels(type);
        if (woven) {
            WOVEN.add(type);
        }
        return woven;
    }

    private static Class<?> hostOf(Class<?> type) {
        return type.isHidden() ? type.getNestHost() : type;
    }

    private static String describe(Class<?> type) {
        return (type.isHidden() ? "lambda of " : "") + hostOf(type).getName();
    }
}
