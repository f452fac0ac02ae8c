package dev.weft.hooks;

import dev.weft.internal.jdk.Kind;
import dev.weft.internal.jdk.Kinds;
import dev.weft.internal.jdk.LibraryCaches;
import dev.weft.internal.state.EventRunner;
import dev.weft.internal.state.Initialisers;
import dev.weft.internal.state.SideTable;
import dev.weft.internal.state.ThreadContext;
import dev.weft.internal.stats.SlowPathKind;
import dev.weft.internal.types.WovenClasses;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleInfo;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Hooks for the reflection that everyday libraries and languages use in an event, and for classes that are defined at run time. */
public final class Reflective {
    private static volatile @Nullable BiFunction<ClassLoader, byte[], byte @Nullable []> weaver;

    private Reflective() {}

    /** Takes what makes a hidden class run alone. It returns null if it cannot. */
    public static void weaveHiddenClassesWith(BiFunction<ClassLoader, byte[], byte @Nullable []> agents) {
        weaver = agents;
    }

    /** Before {@code Method.invoke}. Woven code has its own barriers, however it is called. */
    public static void invokes(
            @Nullable Method method, @Nullable Object receiver, @Nullable Object arguments, @Nullable Context context) {
        if (context == null || method == null) {
            return;
        }
        Class<?> declaring = method.getDeclaringClass();
        boolean woven = WovenClasses.contains(declaring)
                && !Modifier.isNative(method.getModifiers())
                && (Modifier.isStatic(method.getModifiers())
                        ? Initialisers.areSpent(declaring)
                        : receiver != null && !declaring.isInterface() && Kinds.isModels(receiver.getClass()));
        if (woven) {
            ArrayBarriers.read(arguments, context);
        } else {
            Barriers.runAlone(
                    SlowPathKind.REFLECTION,
                    "calls " + declaring.getName() + "." + method.getName() + " by reflection",
                    context);
        }
    }

    /** Before a field updater, or {@code Unsafe}, reads or writes some field of an object. */
    public static void updates(@Nullable Object object, boolean writes, @Nullable Context context) {
        if (context == null) {
            return;
        } else if (!(object instanceof Tracked) || Kinds.of(object.getClass()) != Kind.PLAIN) {
            Barriers.runAlone(SlowPathKind.REFLECTION, "updates a field of an object that is not tracked", context);
        } else if (writes) {
            Barriers.mark(0, context);
            Barriers.write(object, context);
        } else {
            Barriers.read(object, context);
        }
    }

    /** In place of the look-up of a class's supertypes that Guava's {@code EventBus} makes for each event. The first for a class runs alone. */
    public static Object supertypes(Object cache, Object type) throws Throwable {
        Object known = LibraryCaches.known(cache, (Class<?>) type);
        if (known != null) {
            return known;
        }
        ThreadContext.runAlone("is the first to post a " + ((Class<?>) type).getName() + " to an EventBus");
        // The cache times its loads, which is no use of the wall clock by the event.
        EventRunner runner = ThreadContext.swapRunner(null);
        try {
            return LibraryCaches.load(cache, (Class<?>) type);
        } finally {
            ThreadContext.swapRunner(runner);
        }
    }

    /** Returns the class file to define as a hidden class, which no agent is shown. An event that calls it runs alone. */
    public static byte @Nullable [] hidden(
            MethodHandles.@Nullable Lookup host, byte @Nullable [] bytes, @Nullable Context context) {
        String cause = "defines a hidden class";
        Barriers.runAlone(cause, context);
        BiFunction<ClassLoader, byte[], byte @Nullable []> agents = weaver;
        ClassLoader loader = host == null ? null : host.lookupClass().getClassLoader();
        byte[] woven = agents == null || loader == null || bytes == null ? null : agents.apply(loader, bytes);
        if (woven == null && host != null && bytes != null) {
            Barriers.makesCode(cause, context);
        }
        return woven != null ? woven : bytes;
    }

    /** Before the model has {@code LambdaMetafactory} make a class, whose one method only calls {@code target}. */
    public static void makesLambda(
            MethodHandles.@Nullable Lookup host,
            @Nullable MethodType factory,
            @Nullable MethodHandle target,
            @Nullable Context context) {
        String cause = "calls java.lang.invoke.LambdaMetafactory";
        Barriers.runAlone(cause, context);
        if (host == null || factory == null || target == null || callsWovenCode(host, target)) {
            return;
        } else if (WovenClasses.isJdk(factory.returnType())) {
            // A call through one of the JDK's interfaces is judged by its receiver.
            SideTable.tagAllArrays(cause);
            Kinds.distrustLambdasOf(host.lookupClass().getNestHost());
        } else {
            Barriers.makesCode(cause, context);
        }
    }

    private static boolean callsWovenCode(MethodHandles.Lookup host, MethodHandle target) {
        try {
            MethodHandleInfo method = host.revealDirect(target);
            return WovenClasses.contains(method.getDeclaringClass())
                    && Initialisers.areSpent(method.getDeclaringClass())
                    && !Modifier.isNative(method.getModifiers())
                    && !method.getMethodType().toMethodDescriptorString().contains("[");
        } catch (IllegalArgumentException leftToTheFactory) {
            return false;
        }
    }
}
