package dev.weft.internal.cluster.codec;

import dev.weft.internal.cluster.wire.BadMessage;
import dev.weft.internal.jdk.Kinds;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.types.WovenClasses;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.agrona.UnsafeApi;
import org.jspecify.annotations.Nullable;

/**
 * The objects in the static fields of twins and of the JDK's value classes. Code compares with them by identity, so each
 * node must use its own.
 */
final class Constants {
    /** Guarded by the class. */
    private static final IdentityHashMap<Object, Constant> BY_OBJECT = new IdentityHashMap<>();

    private static final Queue<Class<?>> UNSCANNED = new ConcurrentLinkedQueue<>();

    private static final ClassValue<List<Object>> HELD = new ClassValue<>() {
        @Override
        protected List<Object> computeValue(Class<?> type) {
            return scan(type);
        }
    };

    private static final ClassValue<Boolean> MAY_BE_HELD = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            boolean jdk = WovenClasses.isJdk(type) && !type.isArray() && !type.isHidden();
            TransferForm form = ClassLayout.of(type).form;
            for (Class<?> at = type;
                    jdk && at != null && form != TransferForm.RESIDENT && form != TransferForm.SIMPLE;
                    at = at.getSuperclass()) {
                HELD.get(at);
                HELD.get(at.getNestHost());
            }
            return type != String.class && (WovenClasses.isJdk(type) || Kinds.isTwin(type));
        }
    };

    /** The static field of {@code holder} with this index among those that hold such objects. */
    record Constant(Class<?> holder, int index) {}

    private Constants() {}

    /** Notes a twin whose initialiser has started. */
    static void expect(Class<?> twin) {
        UNSCANNED.add(twin);
    }

    @OutOfLine
    static @Nullable Constant find(Object object) {
        if (!MAY_BE_HELD.get(object.getClass())) {
            return null;
        }
        for (Class<?> twin = UNSCANNED.poll(); twin != null; twin = UNSCANNED.poll()) {
            HELD.get(twin);
        }
        synchronized (Constants.class) {
            return BY_OBJECT.get(object);
        }
    }

    /** @throws BadMessage if there is no such constant */
    static Object get(Class<?> holder, int index) {
        String name = holder.getName();
        boolean permitted = Kinds.isTwin(holder)
                || holder == String.class
                || List.of("java.util.", "java.time.", "java.math.", "java.net.URI", "java.nio.charset.", "sun.nio.cs.")
                        .stream()
                        .anyMatch(name::startsWith);
        List<Object> held = permitted ? HELD.get(holder) : List.of();
        if (index >= held.size()) {
            throw new BadMessage(name + " has no constant " + index);
        }
        return held.get(index);
    }

    private static List<Object> scan(Class<?> type) {
        List<Object> held = new ArrayList<>();
        UnsafeApi.ensureClassInitialized(type);
        boolean values = type == String.class || !type.getName().startsWith("java.lang.");
        for (Field field : values ? FieldAccessor.declared(type, true) : List.<Field>of()) {
            FieldAccessor slot = new FieldAccessor(field);
            Object value = slot.fixed && !slot.type.isPrimitive() ? slot.get(UnsafeApi.staticFieldBase(field)) : null;
            if (value != null && !(value instanceof String)) {
                synchronized (Constants.class) {
                    BY_OBJECT.putIfAbsent(value, new Constant(type, held.size()));
                }
                held.add(value);
            }
        }
        return held;
    }
}
