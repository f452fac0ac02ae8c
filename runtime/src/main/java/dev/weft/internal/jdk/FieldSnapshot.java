package dev.weft.internal.jdk;

import dev.weft.internal.types.Internals;
import dev.weft.internal.types.WovenClasses;
import dev.weft.internal.undo.ArrayCells;
import dev.weft.internal.undo.Undo;
import java.lang.ref.Reference;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The fields of some of the JDK's objects, and the elements of some of their arrays, as they were. Undoing it calls none of their code. */
final class FieldSnapshot implements Undo {
    /** The starts of the names of the types that only occur as private parts of a holder. */
    private static final List<String> PARTS = List.of(
            "java.util.concurrent.",
            "java.util.WeakHashMap$Entry",
            "java.util.Calendar",
            "java.util.regex.IntHashSet",
            "java.text.NumberFormat",
            "java.text.Digit",
            "java.text.DecimalFormat$FastPathData",
            "java.lang.StringBu",
            "sun.util.calendar.BaseCalendar$Date");

    private static final ClassValue<Shape> SHAPES = new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
            List<Field> changing = new ArrayList<>();
            List<Field> parts = new ArrayList<>();
            for (Field field : Internals.fieldsOf(type).values()) {
                if (!Modifier.isFinal(field.getModifiers())) {
                    changing.add(field);
                }
                if (field.getType().isArray() || isPart(field.getType())) {
                    parts.add(field);
                }
            }
            return new Shape(changing.toArray(new Field[0]), parts.toArray(new Field[0]));
        }
    };

    /** For an object its values, itself and its fields. For an array a copy and itself. */
    private final List<@Nullable Object> saved = new ArrayList<>(24);

    private long bytes;

    @SuppressWarnings("ArrayRecordComponent")
    private record Shape(Field[] changing, Field[] parts) {}

    private static boolean isPart(Class<?> type) {
        for (String name : PARTS) {
            if (type.getName().startsWith(name)) {
                // A lock is free between two calls.
                return !type.getName().startsWith("java.util.concurrent.locks.");
            }
        }
        return false;
    }

    /** Saves an object and all its parts, but not what a collection holds. */
    void addWhole(Object root) {
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Object> open = new ArrayDeque<>(List.of(root));
        Consumer<@Nullable Object> reach = part -> {
            if (part != null && WovenClasses.isJdk(part.getClass()) && seen.add(part)) {
                open.add(part);
            }
        };
        seen.add(root);
        for (Object part = open.poll(); part != null; part = open.poll()) {
            if (part.getClass().isArray()) {
                addArray(part);
                if (isPart(part.getClass().getComponentType())) {
                    Arrays.stream((Object[]) part).forEach(reach);
                }
                continue;
            }
            add(part);
            for (Field field : SHAPES.get(part.getClass()).parts) {
                reach.accept(Internals.get(part, field));
            }
            if (part instanceof Reference<?> iterator && !(part instanceof Map.Entry)) {
                // An ArrayBlockingQueue keeps its iterators up to date.
                reach.accept(iterator.get());
            }
        }
    }

    /** Saves the fields of one object, unless it is null. */
    void add(@Nullable Object object) {
        if (object != null) {
            Shape shape = SHAPES.get(object.getClass());
            for (Field field : shape.changing) {
                saved.add(Internals.get(object, field));
            }
            saved.add(object);
            saved.add(shape);
        }
    }

    private void addArray(Object array) {
        int length = ArrayCells.length(array);
        Object copy = Array.newInstance(array.getClass().getComponentType(), length);
        System.arraycopy(array, 0, copy, 0, length);
        saved.add(copy);
        saved.add(array);
        bytes += (long) Integer.BYTES * length;
    }

    /** Estimates the memory that it holds. */
    long bytes() {
        return bytes + (long) Long.BYTES * saved.size();
    }

    @Override
    public void undo() {
        for (int top = saved.size(); top > 0; ) {
            Object last = Objects.requireNonNull(saved.get(--top));
            if (last instanceof Shape shape) {
                Object object = Objects.requireNonNull(saved.get(--top));
                for (int i = shape.changing.length - 1; i >= 0; i--) {
                    Internals.set(object, shape.changing[i], saved.get(--top));
                }
            } else {
                System.arraycopy(Objects.requireNonNull(saved.get(--top)), 0, last, 0, ArrayCells.length(last));
            }
        }
    }
}
