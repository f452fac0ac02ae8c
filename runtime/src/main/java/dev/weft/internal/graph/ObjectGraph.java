package dev.weft.internal.graph;

import dev.weft.internal.event.ActionWrapper;
import dev.weft.internal.jdk.Contents;
import dev.weft.internal.jdk.Kind;
import dev.weft.internal.jdk.Kinds;
import dev.weft.internal.state.WorkList;
import dev.weft.internal.types.WovenClasses;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Follows references as far as a program may: through woven classes, lambdas, arrays and the JDK's containers. */
public final class ObjectGraph {
    private static final ClassValue<Field[]> FIELDS = new ClassValue<>() {
        @Override
        protected Field[] computeValue(Class<?> type) {
            List<Field> fields = new ArrayList<>();
            if (ActionWrapper.class.isAssignableFrom(type)) {
                Collections.addAll(fields, referenceFields(type, false));
                fields.removeIf(field -> field.getType().isArray());
            }
            for (Class<?> c = type; c != null && isOpen(c); c = c.getSuperclass()) {
                Collections.addAll(fields, referenceFields(c, false));
            }
            return fields.toArray(new Field[0]);
        }
    };

    private ObjectGraph() {}

    private static boolean isOpen(Class<?> type) {
        Class<?> host = type.isHidden() ? type.getNestHost() : type;
        return Kinds.isTwin(host) || WovenClasses.contains(host);
    }

    /** Returns the fields that {@code type} declares which can be read and may lead to mutable objects. */
    static Field[] referenceFields(Class<?> type, boolean statics) {
        List<Field> fields = new ArrayList<>();
        try {
            for (Field field : type.getDeclaredFields()) {
                if (Modifier.isStatic(field.getModifiers()) == statics
                        && !field.getType().isPrimitive()
                        && field.getType() != String.class
                        && !field.getName().startsWith("weft$")
                        && field.trySetAccessible()) {
                    fields.add(field);
                }
            }
        } catch (LinkageError fieldOfMissingType) {
            return new Field[0];
        }
        return fields.toArray(new Field[0]);
    }

    /** Returns the instance fields that {@link #forEachValue} can follow from an object of this class. */
    public static Field[] fields(Class<?> type) {
        return FIELDS.get(type);
    }

    /** Visits the values that are not null. */
    public static void forEachValue(@Nullable Object holder, Field[] fields, BiConsumer<Field, Object> visitor) {
        for (Field field : fields) {
            Object value;
            try {
                value = field.get(holder);
            } catch (IllegalAccessException | LinkageError failedInitialiser) {
                return;
            }
            if (value != null) {
                visitor.accept(field, value);
            }
        }
    }

    /** Returns the value of one of the instance fields that {@link #fields} lists. */
    public static @Nullable Object valueOf(Object holder, Field field) {
        try {
            return field.get(holder);
        } catch (IllegalAccessException impossible) {
            throw new LinkageError(field.toString(), impossible);
        }
    }

    /** Whether {@link #walk} may miss something that the object refers to. */
    public static boolean mayHideReferences(Object object) {
        Class<?> type = object.getClass();
        if (type.isArray()
                || type.isEnum()
                || type == Class.class
                || object instanceof Map.Entry
                || Contents.isEntered(object)) {
            return false;
        }
        Kind kind = Kinds.of(type);
        // Of the plain classes, only the JDK's wrappers and comparators hold what is not theirs.
        return kind == Kind.PLAIN
                ? WovenClasses.isJdk(type)
                        && (object instanceof Collection || object instanceof Map || object instanceof Comparator)
                : kind != Kind.HOLDER;
    }

    /** Visits every object that {@code root} reaches, once. */
    public static void walk(@Nullable Object root, Consumer<Object> visitor) {
        WorkList open = new WorkList(root);
        for (Object object = open.next(); object != null; object = open.next()) {
            visitor.accept(object);
            forEachValue(object, fields(object.getClass()), (field, value) -> open.reach(value));
            Contents.forEach(object, open::reach);
        }
    }
}
