package dev.weft.internal.cluster.wire;

import dev.weft.internal.jit.OutOfLine;
import java.lang.reflect.Array;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Objects;
import org.agrona.UnsafeApi;
import org.agrona.concurrent.UnsafeBuffer;

/** A message that is being read. Whatever it cannot give is a {@link BadMessage}. */
public final class MessageReader {
    private static final long BYTES_BASE = UnsafeApi.arrayBaseOffset(byte[].class);

    private final byte[] bytes;
    private final UnsafeBuffer buffer;
    private final int end;
    private int position;

    public MessageReader(byte[] bytes) {
        this(bytes, 0, bytes.length);
    }

    public MessageReader(byte[] bytes, int start, int end) {
        Objects.checkFromToIndex(start, end, bytes.length);
        this.bytes = bytes;
        this.end = end;
        buffer = new UnsafeBuffer(bytes);
        position = start;
    }

    /** Returns the rest, in bytes of its own. */
    public MessageReader copy() {
        return new MessageReader(Arrays.copyOfRange(bytes, position, end));
    }

    public boolean hasMore() {
        return position < end;
    }

    private int take(long count) {
        if (count > end - position) {
            throw new BadMessage("it ends too soon");
        }
        position += (int) count;
        return position - (int) count;
    }

    public int octet() {
        return bytes[take(1)] & 0xFF;
    }

    public boolean flag() {
        return octet() != 0;
    }

    public <E extends Enum<E>> E choice(E[] choices) {
        int index = octet();
        if (index >= choices.length) {
            throw new BadMessage("there is no " + choices[0].getDeclaringClass().getSimpleName() + " " + index);
        }
        return choices[index];
    }

    @OutOfLine
    public long number() {
        long value = 0;
        for (int shift = 0; shift < Long.SIZE; shift += 7) {
            int next = octet();
            value |= (long) (next & 0x7F) << shift;
            if (next < 0x80) {
                return (value >>> 1) ^ -(value & 1);
            }
        }
        throw new BadMessage("a number does not end");
    }

    /** Reads a number from {@code least} to {@code most}. */
    public int number(int least, int most) {
        long value = number();
        if (value < least || value > most) {
            throw new BadMessage(value + " is not from " + least + " to " + most);
        }
        return (int) value;
    }

    public int integer() {
        return number(Integer.MIN_VALUE, Integer.MAX_VALUE);
    }

    /** Reads the number of the things that follow. Each takes a byte or more, which bounds what is allocated for them. */
    public int count() {
        return number(0, end - position);
    }

    @OutOfLine
    public int word() {
        return buffer.getInt(take(Integer.BYTES), ByteOrder.LITTLE_ENDIAN);
    }

    @OutOfLine
    public long bits() {
        return buffer.getLong(take(Long.BYTES), ByteOrder.LITTLE_ENDIAN);
    }

    public double real() {
        return Double.longBitsToDouble(bits());
    }

    @OutOfLine
    public String text() {
        char[] chars = new char[count()];
        for (int i = 0; i < chars.length; i++) {
            chars[i] = (char) (number(-64, Character.MAX_VALUE - 64) + 64);
        }
        return new String(chars);
    }

    /** Reads what {@link MessageWriter#elements} wrote for an array of primitives of this class. */
    @OutOfLine
    public Object elements(Class<?> type, int length) {
        long count = (long) length * UnsafeApi.arrayIndexScale(type);
        int at = take(count);
        Object array = Array.newInstance(type.getComponentType(), length);
        for (int i = 0; type == boolean[].class && i < length; i++) {
            if ((bytes[at + i] & ~1) != 0) {
                throw new BadMessage("a boolean is neither true nor false");
            }
        }
        UnsafeApi.copyMemory(bytes, BYTES_BASE + at, array, UnsafeApi.arrayBaseOffset(type), count);
        return array;
    }

    public byte[] bytes() {
        return (byte[]) elements(byte[].class, count());
    }
}
