package dev.weft.internal.event;

import dev.weft.internal.undo.Undo;
import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;

/** A static field that events write, with the counts that decide whether its updates are deferred. The coordinator owns those. */
public final class StaticField {
    /** The name of its class, a dot, and its own. */
    public final String name;

    public final int number;

    /** The writes that commits have made, and the events that have run alone for it, since its state last changed. */
    public long updates;

    public long pauses;

    /** The stamp under which a commit last saved it. */
    public long savedBy;

    /** How often deferring its updates has not paid. */
    public int failures;

    /** The class that the writing code names, which may have inherited it. */
    private final Class<?> named;

    private @Nullable Field field;

    StaticField(Class<?> named, String name, int number) {
        this.named = named;
        this.name = name;
        this.number = number;
    }

    @SuppressWarnings("ReferenceEquality")
    boolean is(Class<?> type, String fullName) {
        return named == type && name == fullName;
    }

    /** Returns what puts back its present value, or null if Weft may not set it or the class is another loader's of that name. */
    public @Nullable Undo save(Class<?> type) {
        if (field == null) {
            field = find();
        }
        Field found = field;
        if (found == null || !found.getDeclaringClass().isAssignableFrom(type)) {
            return null;
        }
        try {
            Object value = found.get(null);
            return () -> restore(found, value);
        } catch (IllegalAccessException impossible) {
            throw new LinkageError(name, impossible);
        }
    }

    private void restore(Field found, @Nullable Object value) {
        try {
            found.set(null, value);
        } catch (IllegalAccessException impossible) {
            throw new LinkageError(name, impossible);
        }
    }

    private @Nullable Field find() {
        int dot = name.lastIndexOf('.');
        Class<?> declaring = named;
        while (declaring != null && !declaring.getName().equals(name.substring(0, dot))) {
            declaring = declaring.getSuperclass();
        }
        try {
            Field found = declaring == null ? null : declaring.getDeclaredField(name.substring(dot + 1));
            return found != null && found.trySetAccessible() ? found : null;
        } catch (NoSuchFieldException | LinkageError unusable) {
            return null;
        }
    }
}
