package dev.weft.internal.jdk;

import dev.weft.internal.types.WovenClasses;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedList;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Looks inside arrays and the JDK's containers through their public methods, with no side effect. */
public final class Contents {
    private Contents() {}

    /** Visits the references that {@code object} holds, if it is a container that can be read. */
    public static void forEach(Object object, Consumer<@Nullable Object> visitor) {
        if (!forEachHeld(object, visitor) && WovenClasses.isJdk(object.getClass()) && !isWrapper(object.getClass())) {
            forEachElement(object, visitor);
        }
    }

    /** Visits what an array of references, an optional or an atomic holds. Returns false for any other object. */
    public static boolean forEachHeld(Object object, Consumer<@Nullable Object> visitor) {
        if (object instanceof Object[] elements) {
            for (Object element : elements) {
                visitor.accept(element);
            }
        } else if (object instanceof Optional<?> optional) {
            visitor.accept(optional.orElse(null));
        } else if (object instanceof AtomicReference<?> reference) {
            visitor.accept(reference.get());
        } else if (object instanceof AtomicReferenceArray<?> references) {
            for (int i = 0; i < references.length(); i++) {
                visitor.accept(references.get(i));
            }
        } else {
            return false;
        }
        return true;
    }

    /** Whether this is a collection or a map of the JDK's that {@link #forEach} looks into. */
    public static boolean isEntered(Object object) {
        return (object instanceof Collection || object instanceof Map)
                && WovenClasses.isJdk(object.getClass())
                && !isWrapper(object.getClass());
    }

    /** Whether this is a twin that holds its elements itself. A view may call a model's list or comparator for them. */
    public static boolean isWholeTwin(Collection<?> collection) {
        Class<?> type = collection.getClass();
        return Kinds.isTwin(type)
                && (collection instanceof ArrayList
                        || collection instanceof LinkedList
                        || collection instanceof ArrayDeque
                        || collection instanceof HashSet
                        || type.getName().contains("HashMap$")
                        || type.getName().endsWith("Arrays$ArrayList"));
    }

    /** A wrapper would run the code of whatever it wraps. */
    private static boolean isWrapper(Class<?> type) {
        Kind kind = Kinds.of(type);
        return kind == Kind.PLAIN
                || kind == Kind.OPAQUE
                || (kind == Kind.WINDOW && type.getName().startsWith("java.util.Collections$"))
                || (kind == Kind.READABLE && type.getName().startsWith("java.util.Collections$"));
    }

    /** Goes through a collection, a map or an entry by its own methods, which may be the model's. */
    public static void forEachElement(Object object, Consumer<@Nullable Object> visitor) {
        if (object instanceof Collection<?> collection) {
            collection.forEach(visitor);
        } else if (object instanceof Map<?, ?> map) {
            map.forEach((key, value) -> {
                visitor.accept(key);
                visitor.accept(value);
            });
        } else if (object instanceof Map.Entry<?, ?> entry) {
            visitor.accept(entry.getKey());
            visitor.accept(entry.getValue());
        }
    }
}
