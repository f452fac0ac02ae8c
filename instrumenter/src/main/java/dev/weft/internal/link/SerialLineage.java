package dev.weft.internal.link;

import dev.weft.hooks.Mirror;
import dev.weft.internal.jdk.Kinds;
import java.io.Serializable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What serialization learns of a class's name and superclass, once {@link SerialDescriptors} has edited it. */
public final class SerialLineage {
    /** A twin goes by the name of the class that it copies. */
    public static final Function<Class<?>, String> NAME = type -> Mirror.name(type.getName());

    /** The superclass that a stream names. */
    public static final Function<Class<?>, @Nullable Class<?>> DESCRIBED_PARENT = SerialLineage::describedParent;

    /** The superclass whose fields a stream holds next. The real classes above a twin are empty, and are left out. */
    public static final Function<Class<?>, @Nullable Class<?>> STORED_PARENT = SerialLineage::storedParent;

    private SerialLineage() {}

    private static @Nullable Class<?> describedParent(Class<?> type) {
        Class<?> parent = type.getSuperclass();
        while (parent != null && Kinds.isTwin(parent)) {
            parent = parent.getSuperclass();
        }
        return parent;
    }

    private static @Nullable Class<?> storedParent(Class<?> type) {
        Class<?> parent = type.getSuperclass();
        while (parent != null
                && Kinds.isTwin(type)
                && !Kinds.isTwin(parent)
                && Serializable.class.isAssignableFrom(parent)) {
            parent = parent.getSuperclass();
        }
        return parent;
    }
}
