package dev.weft.internal.cluster.wire;

import dev.weft.internal.jit.OutOfLine;
import java.lang.reflect.Array;
import java.nio.ByteOrder;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.UnsafeApi;

/** A message that is being written. */
@SuppressWarnings("EnumOrdinal")
public final class MessageWriter {
    /** The most bytes in one message. */
    public static final int MAX_BYTES = 256 << 20;

    private static final int KEPT_BYTES = 4 << 20;

    private ExpandableArrayBuffer buffer = new ExpandableArrayBuffer();
    private int size;

    public MessageWriter clear() {
        buffer = size > KEPT_BYTES ? new ExpandableArrayBuffer() : buffer;
        size = 0;
        return this;
    }

    public int size() {
        return size;
    }

    public DirectBuffer buffer() {
        return buffer;
    }

    private int take(long bytes) {
        if (bytes > MAX_BYTES - size) {
            throw new Untransportable(
                    "what one event sends or reads at once is over the limit of " + (MAX_BYTES >> 20) + " MB");
        }
        size += (int) bytes;
        return size - (int) bytes;
    }

    @OutOfLine
    public MessageWriter octet(int value) {
        buffer.putByte(take(1), (byte) value);
        return this;
    }

    public MessageWriter flag(boolean value) {
        return octet(value ? 1 : 0);
    }

    public MessageWriter choice(Enum<?> value) {
        return octet(value.ordinal());
    }

    /** Writes a number in fewer bytes the nearer it is to zero. */
    @OutOfLine
    public MessageWriter number(long value) {
        long rest = (value << 1) ^ (value >> 63);
        int at = take((Long.SIZE - Long.numberOfLeadingZeros(rest | 1) + 6) / 7);
        buffer.checkLimit(size);
        byte[] bytes = buffer.byteArray();
        for (; at < size - 1; rest >>>= 7) {
            bytes[at++] = (byte) (rest | 0x80);
        }
        bytes[at] = (byte) rest;
        return this;
    }

    @OutOfLine
    public MessageWriter word(int value) {
        buffer.putInt(take(Integer.BYTES), value, ByteOrder.LITTLE_ENDIAN);
        return this;
    }

    @OutOfLine
    public MessageWriter bits(long value) {
        buffer.putLong(take(Long.BYTES), value, ByteOrder.LITTLE_ENDIAN);
        return this;
    }

    public MessageWriter real(double value) {
        return bits(Double.doubleToRawLongBits(value));
    }

    /** Char by char, as an encoding would lose lone surrogates. */
    @OutOfLine
    public MessageWriter text(String value) {
        number(value.length());
        for (int i = 0; i < value.length(); i++) {
            number(value.charAt(i) - 64);
        }
        return this;
    }

    /** Writes all elements of an array of primitives, but not its length. Nodes have the same byte order. */
    @OutOfLine
    public MessageWriter elements(Object array) {
        long bytes = (long) Array.getLength(array) * UnsafeApi.arrayIndexScale(array.getClass());
        int at = take(bytes);
        buffer.checkLimit(size);
        UnsafeApi.copyMemory(
                array,
                UnsafeApi.arrayBaseOffset(array.getClass()),
                buffer.byteArray(),
                buffer.addressOffset() + at,
                bytes);
        return this;
    }

    public MessageWriter bytes(byte[] value) {
        return number(value.length).elements(value);
    }
}
