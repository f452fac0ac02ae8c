package dev.weft.internal.cluster.codec;

import dev.weft.internal.cluster.wire.BadMessage;
import dev.weft.internal.state.Initialisers;
import dev.weft.internal.types.WovenClasses;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.agrona.UnsafeApi;
import org.jspecify.annotations.Nullable;

/** The static fields of one class, which node 0 sends to the others when they have changed. */
public final class StaticFields {
    private static final ClassValue<StaticFields> ALL = new ClassValue<>() {
        @Override
        protected StaticFields computeValue(Class<?> type) {
            return new StaticFields(type);
        }
    };

    private final Class<?> type;
    private final List<FieldAccessor> slots = new ArrayList<>();
    private final List<Object> bases = new ArrayList<>();

    /** What was last sent: the references, and the primitives' bits as {@code Long}s. Null before the first time. */
    private @Nullable Object @Nullable [] sent;

    private StaticFields(Class<?> type) {
        this.type = type;
        boolean active = WovenClasses.hasInitialiser(type);
        for (Field field : FieldAccessor.declared(type, true)) {
            // Every node runs an inert initialiser itself.
            if ((active || !Modifier.isFinal(field.getModifiers()))
                    && !field.getName().startsWith("$jacoco")) {
                slots.add(new FieldAccessor(field));
                bases.add(UnsafeApi.staticFieldBase(field));
            }
        }
    }

    public static StaticFields of(Class<?> type) {
        return ALL.get(type);
    }

    /** Notes a twin whose initialiser has started. Each node keeps its own static fields of those. */
    public static void ofTwin(Class<?> twin) {
        Constants.expect(twin);
    }

    /** Whether every node has an object of its own in place of this one. */
    public static boolean isConstant(Object object) {
        return Constants.find(object) != null;
    }

    /** Returns whether the fields must be sent, and shows the objects that they newly refer to. */
    public boolean look(Consumer<Object> newValues) {
        if (UnsafeApi.shouldBeInitialized(type)) {
            // Its initialiser is running or has failed, so events that use it run on node 0.
            return false;
        }
        boolean changed = sent == null && (!slots.isEmpty() || WovenClasses.hasInitialiser(type));
        sent = sent == null ? new Object[slots.size()] : sent;
        for (int i = 0; i < sent.length; i++) {
            FieldAccessor slot = slots.get(i);
            Object value = slot.type.isPrimitive() ? (Object) slot.bits(bases.get(i)) : slot.get(bases.get(i));
            if (slot.type.isPrimitive() ? !Objects.equals(value, sent[i]) : value != sent[i]) {
                changed = true;
                sent[i] = value;
                if (value != null) {
                    newValues.accept(value);
                }
            }
        }
        return changed;
    }

    /** Writes what {@link #look} saw. */
    public void write(Encoder encoder) {
        encoder.type(type);
        for (Object value : Objects.requireNonNull(sent)) {
            encoder.object(value);
        }
    }

    /** Sets the fields of a class, which events may use from then on. */
    public static void read(Decoder decoder) {
        Class<?> type = decoder.type();
        if (!WovenClasses.contains(type)) {
            throw new BadMessage("it sets static fields of " + type.getName() + ", which is not the model's");
        }
        StaticFields statics = of(type);
        @Nullable Object[] values = new Object[statics.slots.size()];
        Arrays.setAll(
                values, i -> statics.slots.get(i).type.isPrimitive() ? decoder.object(Long.class) : decoder.object());
        UnsafeApi.ensureClassInitialized(type);
        for (int i = 0; i < values.length; i++) {
            FieldAccessor slot = statics.slots.get(i);
            if (slot.type.isPrimitive()) {
                slot.setBits(statics.bases.get(i), (Long) Objects.requireNonNull(values[i]));
            } else {
                slot.set(statics.bases.get(i), values[i]);
            }
        }
        Initialisers.started(type);
    }
}
