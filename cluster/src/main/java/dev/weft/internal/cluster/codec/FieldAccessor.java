package dev.weft.internal.cluster.codec;

import dev.weft.internal.cluster.wire.BadMessage;
import dev.weft.internal.jdk.Kinds;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.types.WovenClasses;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.agrona.UnsafeApi;
import org.jspecify.annotations.Nullable;

/** A field, read and written whatever its modifiers. No barrier sees that. */
public final class FieldAccessor {
    public final Class<?> type;
    public final boolean fixed;

    /** Whether it holds a JDK object's private array, which crosses as part of that object. */
    final boolean inline;

    /** Whether the field is the model's own, and not that of a collection. */
    public final boolean models;

    private final long offset;
    private final char sort;

    /** How many objects were sent along through this field, and how many of them their sender used again. Estimates. */
    public int sent;

    public int missed;

    FieldAccessor(Field field) {
        boolean isStatic = Modifier.isStatic(field.getModifiers());
        Class<?> owner = field.getDeclaringClass();
        type = field.getType();
        fixed = Modifier.isFinal(field.getModifiers());
        inline = type.isArray() && !isStatic && WovenClasses.isJdk(owner) && !owner.isHidden();
        models = Kinds.isModels(owner);
        offset = isStatic ? UnsafeApi.staticFieldOffset(field) : UnsafeApi.objectFieldOffset(field);
        sort = type.isPrimitive() ? type.descriptorString().charAt(0) : 'L';
    }

    /** Whether objects that are reached through this field are better left with their sender. */
    public boolean keeps() {
        return 3L * missed > sent;
    }

    public @Nullable Object get(Object holder) {
        return UnsafeApi.getReference(holder, offset);
    }

    /** @throws BadMessage unless the field can hold the value */
    @Nullable
    Object checked(@Nullable Object value) {
        if (value != null && !type.isInstance(value)) {
            throw new BadMessage("a field of " + type.getTypeName() + " cannot hold a "
                    + value.getClass().getTypeName());
        }
        return value;
    }

    void set(Object holder, @Nullable Object value) {
        UnsafeApi.putReference(holder, offset, checked(value));
    }

    @OutOfLine
    long bits(Object holder) {
        return switch (sort) {
            case 'J', 'D' -> UnsafeApi.getLong(holder, offset);
            case 'I', 'F' -> UnsafeApi.getInt(holder, offset);
            case 'S', 'C' -> UnsafeApi.getShort(holder, offset);
            default -> UnsafeApi.getByte(holder, offset);
        };
    }

    @OutOfLine
    void setBits(Object holder, long bits) {
        switch (sort) {
            case 'J', 'D' -> UnsafeApi.putLong(holder, offset, bits);
            case 'I', 'F' -> UnsafeApi.putInt(holder, offset, (int) bits);
            case 'S', 'C' -> UnsafeApi.putShort(holder, offset, (short) bits);
            case 'Z' -> UnsafeApi.putByte(holder, offset, (byte) (bits & 1));
            default -> UnsafeApi.putByte(holder, offset, (byte) bits);
        }
    }

    void copy(Object from, Object to) {
        if (type.isPrimitive()) {
            setBits(to, bits(from));
        } else {
            set(to, get(from));
        }
    }

    /** Returns the instance or static fields that a class declares, in the order of their names. */
    static List<Field> declared(Class<?> type, boolean statics) {
        return Arrays.stream(type.getDeclaredFields())
                .filter(field -> Modifier.isStatic(field.getModifiers()) == statics)
                .sorted(Comparator.comparing(Field::getName)
                        .thenComparing(field -> field.getType().getName()))
                .toList();
    }
}
