package dev.weft.internal.cluster.codec;

import dev.weft.hooks.Tracked;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.jdk.Kind;
import dev.weft.internal.jdk.Kinds;
import dev.weft.internal.state.ProcessStreams;
import dev.weft.internal.state.SharedReadOnlyOwner;
import dev.weft.internal.state.SplitMix;
import dev.weft.internal.types.WovenClasses;
import dev.weft.internal.undo.ArrayCells;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Decides the {@link TransferForm} of classes and objects. Only those that are no residents are ever filled from a message. */
public final class TransferForms {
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
            "dev.weft.internal.approximation.SpaceUncertainAction",
            "dev.weft.internal.event.Observers$Moment",
            "dev.weft.internal.results.Result",
            "dev.weft.internal.run.RecordedResult",
            "dev.weft.internal.run.trace.SourcedAction",
            "dev.weft.internal.run.trace.SourcedAction$CommittedEvent");

    private TransferForms() {}

    static TransferForm of(Class<?> type) {
        if (type.isArray()) {
            return TransferForm.ARRAY;
        } else if (SIMPLE.contains(type)) {
            return TransferForm.SIMPLE;
        } else if (Texts.covers(type)) {
            return TransferForm.TEXTUAL;
        } else if (type.isPrimitive() || Modifier.isAbstract(type.getModifiers())) {
            return TransferForm.RESIDENT;
        } else if (Enum.class.isAssignableFrom(type)
                && !WovenClasses.hasInitialiser(type.isEnum() ? type : type.getSuperclass())) {
            return TransferForm.UNIQUE;
        } else if (type.isHidden()) {
            return Lambdas.name(type) == null
                    ? TransferForm.RESIDENT
                    : type.getDeclaredFields().length == 0 ? TransferForm.UNIQUE : TransferForm.VALUE;
        } else if (WovenClasses.isJdk(type)) {
            Kind kind = Kinds.of(type);
            boolean value = kind == Kind.PLAIN || kind == Kind.CONTAINER || type == SplittableRandom.class;
            return kind == Kind.HOLDER
                    ? TransferForm.OBJECT
                    : value && !type.getName().startsWith("java.util.stream.")
                            ? TransferForm.VALUE
                            : TransferForm.RESIDENT;
        } else if (!Kinds.isTwin(type) && WovenClasses.isWefts(type)) {
            return ofWefts(type);
        }
        return Kinds.of(type) != Kind.PLAIN
                ? TransferForm.RESIDENT
                : Tracked.class.isAssignableFrom(type) ? TransferForm.OBJECT : TransferForm.VALUE;
    }

    private static TransferForm ofWefts(Class<?> type) {
        if (ScheduledEvent.class.isAssignableFrom(type)) {
            return TransferForm.EVENT;
        }
        return type == SplitMix.class || type == ProcessStreams.class
                ? TransferForm.OBJECT
                : WEFTS_VALUES.contains(type.getName()) ? TransferForm.VALUE : TransferForm.RESIDENT;
    }

    /** Returns the form of an object that no other node knows yet. */
    public static TransferForm of(Object object, ClassLayout shape) {
        if (shape.form == TransferForm.ARRAY && ArrayCells.length(object) == 0) {
            return TransferForm.VALUE;
        }
        return shape.form == TransferForm.VALUE && !isSelfContained(object, shape, 0)
                ? TransferForm.RESIDENT
                : shape.form;
    }

    /** JDK code would use the parts of a JDK value with no barrier, so none may be a stub. */
    private static boolean isSelfContained(Object value, ClassLayout shape, int depth) {
        if (!WovenClasses.isJdk(shape.type) || value instanceof SplittableRandom) {
            return true;
        }
        boolean container = Kinds.of(shape.type) == Kind.CONTAINER;
        if (container
                && (value instanceof Set || value instanceof Map)
                && shape.type.getName().endsWith("N")) {
            return (value instanceof Map<?, ?> map ? map.keySet() : (Set<?>) value)
                    .stream().allMatch(TransferForms::hashesAlike);
        }
        boolean[] whole = {depth < MAX_DEPTH};
        if (!container) {
            shape.forEachReference(value, (part, slot) -> whole[0] = whole[0] && isUsable(part, depth + 1));
        }
        return whole[0];
    }

    private static boolean isUsable(Object part, int depth) {
        ClassLayout shape = ClassLayout.of(part.getClass());
        if (Tracked.class.isAssignableFrom(shape.type) || Constants.find(part) != null) {
            return true;
        }
        return switch (shape.form) {
            case OBJECT -> Stubs.tagOf(part).weft$owner() == SharedReadOnlyOwner.PINNED;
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
            return ((List<?>) key).stream().allMatch(TransferForms::hashesAlike);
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
