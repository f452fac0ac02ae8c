package dev.weft.internal.types;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads and sets the private fields of the JDK's objects, so that those which have no twin can be saved exactly. Only the agent can grant
 * that, and it does so to a class of its own, so the model gains no access.
 */
public final class Internals {
    private static volatile @Nullable Consumer<Field> opener;

    private static final ClassValue<Map<String, Field>> FIELDS = new ClassValue<>() {
        @Override
        protected Map<String, Field> computeValue(Class<?> type) {
            Map<String, Field> fields = new LinkedHashMap<>();
            for (Class<?> at = type;
                    at != null && !at.getName().startsWith("java.lang.ref.");
                    at = at.getSuperclass()) {
                for (Field field : at.getDeclaredFields()) {
                    if (!Modifier.isStatic(field.getModifiers())) {
                        Objects.requireNonNull(opener).accept(field);
                        fields.putIfAbsent(
                                fields.containsKey(field.getName()) ? field.toString() : field.getName(), field);
                    }
                }
            }
            return fields;
        }
    };

    private Internals() {}

    /** Takes what makes a field accessible. It must come before any class is judged. */
    public static void grant(Consumer<Field> granted) {
        opener = granted;
    }

    public static boolean areOpen() {
        return opener != null;
    }

    /** Returns the instance fields by name, apart from those that make a weak reference one. */
    public static Map<String, Field> fieldsOf(Class<?> type) {
        return FIELDS.get(type);
    }

    public static @Nullable Object get(Object object, String field) {
        return get(object, fieldOf(object.getClass(), field));
    }

    private static Field fieldOf(Class<?> type, String name) {
        return Objects.requireNonNull(fieldsOf(type).get(name), name);
    }

    public static Class<?> typeOf(Class<?> type, String field) {
        return fieldOf(type, field).getType();
    }

    /** Returns a handle that takes an object, and gives an object or a primitive. */
    public static MethodHandle getter(Class<?> type, String field) {
        try {
            MethodHandle getter = MethodHandles.lookup().unreflectGetter(fieldOf(type, field));
            return getter.asType(getter.type().erase());
        } catch (IllegalAccessException impossible) {
            throw new LinkageError(field, impossible);
        }
    }

    /** Returns what to throw for anything that came out of such a handle, which can only be the JVM's own error. */
    public static Error failure(Throwable thrown) {
        return thrown instanceof Error error ? error : new LinkageError("a field of the JDK cannot be read", thrown);
    }

    public static void set(Object object, String field, @Nullable Object value) {
        set(object, fieldOf(object.getClass(), field), value);
    }

    public static @Nullable Object get(Object object, Field field) {
        try {
            return field.get(object);
        } catch (IllegalAccessException impossible) {
            throw new LinkageError(field.toString(), impossible);
        }
    }

    public static void set(Object object, Field field, @Nullable Object value) {
        try {
            field.set(object, value);
        } catch (IllegalAccessException impossible) {
            throw new LinkageError(field.toString(), impossible);
        }
    }
}
