package dev.weft.internal.cluster.codec;

import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.undo.ArrayCells;
import dev.weft.internal.undo.Undo;
import java.lang.reflect.Array;
import java.util.List;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A copy of what a lease fetches: the fields of an object, or a range of an array's elements. */
public final class ObjectSnapshot implements Undo {
    /** The elements that are leased together. */
    public static final int CHUNK = 512;

    private static final long[] NO_BITS = {};
    private static final Object[] NO_REFERENCES = {};

    public final Object target;
    public final ClassLayout shape;

    /** For an array, the index of the first element. */
    public final int from;

    final long[] bits;

    /** For an array, one of the same class with the elements. Otherwise an {@code Object[]} of the fields. */
    final Object values;

    ObjectSnapshot(Object target, ClassLayout shape, int from, long[] bits, Object values) {
        this.target = target;
        this.shape = shape;
        this.from = from;
        this.bits = bits;
        this.values = values;
    }

    /** Copies a whole object or array. */
    @OutOfLine
    public static ObjectSnapshot of(Object object) {
        ClassLayout shape = ClassLayout.of(object.getClass());
        if (shape.form == TransferForm.ARRAY) {
            return of(object, 0, ArrayCells.length(object));
        } else if (object instanceof LongAdder || object instanceof DoubleAdder) {
            // An adder that threads have fought over keeps part of its sum in cells, which do not cross.
            long sum = object instanceof LongAdder adder
                    ? adder.sum()
                    : Double.doubleToRawLongBits(((DoubleAdder) object).sum());
            return new ObjectSnapshot(object, shape, 0, new long[] {sum}, NO_REFERENCES);
        }
        long[] bits = bitsFor(shape);
        for (int i = 0; i < bits.length; i++) {
            bits[i] = shape.bits[i].bits(object);
        }
        @Nullable Object[] references = referencesFor(shape);
        for (int i = 0; i < references.length; i++) {
            references[i] = detach(shape.references[i], shape.references[i].get(object));
        }
        return new ObjectSnapshot(object, shape, 0, bits, references);
    }

    @OutOfLine
    public static ObjectSnapshot of(Object array, int from, int to) {
        return ofElements(array, from, range(array, from, to));
    }

    static ObjectSnapshot ofElements(Object array, int from, Object elements) {
        return new ObjectSnapshot(array, ClassLayout.of(array.getClass()), from, NO_BITS, elements);
    }

    static long[] bitsFor(ClassLayout shape) {
        return shape.bits.length == 0 ? NO_BITS : new long[shape.bits.length];
    }

    static @Nullable Object[] referencesFor(ClassLayout shape) {
        return shape.references.length == 0 ? NO_REFERENCES : new Object[shape.references.length];
    }

    private static Object range(Object array, int from, int to) {
        Object copy = Array.newInstance(array.getClass().getComponentType(), to - from);
        System.arraycopy(array, from, copy, 0, to - from);
        return copy;
    }

    private static @Nullable Object detach(FieldAccessor slot, @Nullable Object value) {
        return slot.inline && value != null ? range(value, 0, ArrayCells.length(value)) : value;
    }

    /** For an array, the index after the last element. */
    public int to() {
        return from + ArrayCells.length(values);
    }

    public long bytes() {
        return shape.bytes(shape.form == TransferForm.ARRAY ? values : target);
    }

    /** Writes the copy into its object, past all barriers. */
    @OutOfLine
    public void apply() {
        if (shape.form == TransferForm.ARRAY) {
            apply(from, to());
            return;
        } else if (target instanceof LongAdder adder) {
            adder.reset();
        } else if (target instanceof DoubleAdder adder) {
            adder.reset();
        }
        for (int i = 0; i < bits.length; i++) {
            shape.bits[i].setBits(target, bits[i]);
        }
        for (int i = 0; i < shape.references.length; i++) {
            shape.references[i].set(target, detach(shape.references[i], ((Object[]) values)[i]));
        }
    }

    @OutOfLine
    void apply(int start, int end) {
        System.arraycopy(values, start - from, target, start, end - start);
    }

    @Override
    public void undo() {
        apply();
    }

    /** Returns a copy of what the target holds now in the same place. */
    public ObjectSnapshot retake() {
        return shape.form == TransferForm.ARRAY ? of(target, from, to()) : of(target);
    }

    /** Adds an image of each run of elements that differs from this copy of them. Runs that are close count as one. */
    void addChanges(List<ObjectSnapshot> changes) {
        int first = -1;
        int last = -1;
        for (int index = from; index <= to(); index++) {
            if (first >= 0 && (index == to() || index - last > Long.BYTES)) {
                changes.add(of(target, first, last + 1));
                first = -1;
            }
            if (index < to() && differs(index)) {
                first = first < 0 ? index : first;
                last = index;
            }
        }
    }

    private boolean differs(int index) {
        return target instanceof Object[] elements
                ? elements[index] != ((Object[]) values)[index - from]
                : ArrayCells.bits(target, index) != ArrayCells.bits(values, index - from);
    }

    /** Visits what the copy refers to, and the field that does, which is null for an element. */
    public void forEachReference(BiConsumer<Object, @Nullable FieldAccessor> visitor) {
        if (shape.form != TransferForm.ARRAY) {
            for (int i = 0; i < shape.references.length; i++) {
                ClassLayout.visitValue(((Object[]) values)[i], shape.references[i], visitor);
            }
        } else if (values instanceof Object[] elements) {
            ClassLayout.visitElements(elements, visitor);
        }
    }
}
