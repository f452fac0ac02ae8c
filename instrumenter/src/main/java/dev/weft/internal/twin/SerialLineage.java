package dev.weft.internal.twin;

import java.io.Serializable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What serialization learns of a class's name and superclass, once {@link SerialDescriptors} has edited it. */
public final class SerialLineage {
    /** A twin goes by the name of the class that it copies. */
    public static final Function<Class<?>, String> NAME = SerialLineage::name;

    /** The superclass that a stream names. */
    public static final Function<Class<?>, @Nullable Class<?>> DESCRIBED_PARENT = SerialLineage::describedParent;

    /** The superclass whose fields a stream holds next. The real classes above a twin are empty, and are left out. */
    public static final Function<Class<?>, @Nullable Class<?>> STORED_PARENT = SerialLineage::storedParent;

    private static final String TWINS = "dev.weft.twin.";

    private SerialLineage() {}

    private static String name(Class<?> type) {
        String name = type.getName();
        return isTwin(type)
                ? "java.util.".concat(name.substring(Math.max(name.indexOf('_') + 1, TWINS.length())))
                : name;
    }

    private static @Nullable Class<?> describedParent(Class<?> type) {
        Class<?> parent = type.getSuperclass();
        while (parent != null && isTwin(parent)) {
            parent = parent.getSuperclass();
        }
        return parent;
    }

    private static @Nullable Class<?> storedParent(Class<?> type) {
        Class<?> parent = type.getSuperclass();
        while (parent != null && isTwin(type) && !isTwin(parent) && Serializable.class.isAssignableFrom(parent)) {
            parent = parent.getSuperclass();
        }
        return parent;
    }

    private static boolean isTwin(Class<?> type) {
        return type.getName().startsWith(TWINS);
    }
}
