package dev.weft.internal.cluster.heap;

import dev.weft.hooks.Tracked;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.jdk.Kind;
import dev.weft.internal.jdk.Kinds;
import dev.weft.internal.jdk.WovenClasses;
import dev.weft.internal.state.ArrayCells;
import dev.weft.internal.state.Commons;
import dev.weft.internal.state.SplitMix;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Decides the {@link Form} of classes and objects. Only those that are no residents are ever filled from a message. */
public final class Forms {
    private static final int MAX_DEPTH = 16;

    private static final Set<Class<?>> SIMPLE = Set.of(
            Boolean.class,
            Byte.class,
            Character.class,
            Short.class,
            Integer.class,
            Long.class,
            Float.class,
            Double.class,
            Class.class);

    private static final Set<String> WEFTS_VALUES = Set.of(
            "dev.weft.LogicalProcess$Start",
            "dev.weft.RunReport",
            "dev.weft.internal.approximate.Uncertain",
            "dev.weft.internal.event.Observers$Moment",
            "dev.weft.internal.results.Ledger$Entry",
            "dev.weft.internal.results.Result");

    private Forms() {}

    static Form of(Class<?> type) {
        if (type.isArray()) {
            return Form.ARRAY;
        } else if (SIMPLE.contains(type)) {
            return Form.SIMPLE;
        } else if (Texts.covers(type)) {
            return Form.TEXTUAL;
        } else if (type.isPrimitive() || Modifier.isAbstract(type.getModifiers())) {
            return Form.RESIDENT;
        } else if (Enum.class.isAssignableFrom(type)
                && !WovenClasses.hasInitialiser(type.isEnum() ? type : type.getSuperclass())) {
            return Form.UNIQUE;
        } else if (type.isHidden()) {
            return Lambdas.name(type) == null
                    ? Form.RESIDENT
                    : type.getDeclaredFields().length == 0 ? Form.UNIQUE : Form.VALUE;
        } else if (WovenClasses.isJdk(type)) {
            Kind kind = Kinds.of(type);
            boolean value = kind == Kind.PLAIN || kind == Kind.CONTAINER || type == SplittableRandom.class;
            return kind == Kind.HOLDER
                    ? Form.OBJECT
                    : value && !type.getName().startsWith("java.util.stream.") ? Form.VALUE : Form.RESIDENT;
        } else if (!Kinds.isTwin(type) && WovenClasses.isWefts(type)) {
            return ofWefts(type);
        }
        return Kinds.of(type) != Kind.PLAIN
                ? Form.RESIDENT
                : Tracked.class.isAssignableFrom(type) ? Form.OBJECT : Form.VALUE;
    }

    private static Form ofWefts(Class<?> type) {
        if (ScheduledEvent.class.isAssignableFrom(type)) {
            return Form.EVENT;
        }
        return type == SplitMix.class
                ? Form.OBJECT
                : WEFTS_VALUES.contains(type.getName()) ? Form.VALUE : Form.RESIDENT;
    }

    /** Returns the form of an object that no other node knows yet. */
    public static Form of(Object object, Shape shape) {
        if (shape.form == Form.ARRAY && ArrayCells.length(object) == 0) {
            return Form.VALUE;
        }
        return shape.form == Form.VALUE && !isSelfContained(object, shape, 0) ? Form.RESIDENT : shape.form;
    }

    /** JDK code would use the parts of a JDK value with no barrier, so none may be a stub. */
    private static boolean isSelfContained(Object value, Shape shape, int depth) {
        if (!WovenClasses.isJdk(shape.type) || value instanceof SplittableRandom) {
            return true;
        }
        boolean container = Kinds.of(shape.type) == Kind.CONTAINER;
        if (container
                && (value instanceof Set || value instanceof Map)
                && shape.type.getName().endsWith("N")) {
            return (value instanceof Map<?, ?> map ? map.keySet() : (Set<?>) value)
                    .stream().allMatch(Forms::hashesAlike);
        }
        boolean[] whole = {depth < MAX_DEPTH};
        if (!container) {
            shape.forEachReference(value, (part, slot) -> whole[0] = whole[0] && isUsable(part, depth + 1));
        }
        return whole[0];
    }

    private static boolean isUsable(Object part, int depth) {
        Shape shape = Shape.of(part.getClass());
        if (Tracked.class.isAssignableFrom(shape.type) || Constants.find(part) != null) {
            return true;
        }
        return switch (shape.form) {
            case OBJECT -> Stubs.tagOf(part).weft$owner() == Commons.PINNED;
            case VALUE -> isSelfContained(part, shape, depth);
            case ARRAY, RESIDENT -> false;
            default -> true;
        };
    }

    /** Whether the JDK finds the same hash code for a key on every node. */
    private static boolean hashesAlike(@Nullable Object key) {
        if (key instanceof Enum<?> constant) {
            return constant.hashCode() == constant.name().hashCode();
        } else if (key == null
                || (Kinds.isModels(key.getClass()) && !key.getClass().isHidden())
                || Kinds.isTwin(key.getClass())) {
            return true;
        } else if (Kinds.isImmutableList(key.getClass())) {
            return ((List<?>) key).stream().allMatch(Forms::hashesAlike);
        }
        String name = key.getClass().getName();
        return key instanceof String
                || key instanceof Character
                || key instanceof Boolean
                || key instanceof UUID
                || (key instanceof Number && Kinds.of(key.getClass()) == Kind.PLAIN)
                || name.startsWith("java.time.");
    }
}
