package dev.weft.internal.cluster.transport;

import dev.weft.internal.cluster.wire.BadMessage;
import dev.weft.internal.cluster.wire.MessageReader;
import dev.weft.internal.cluster.wire.MessageWriter;
import dev.weft.internal.cluster.wire.Topic;
import dev.weft.internal.jit.OutOfLine;
import java.nio.ByteOrder;
import org.agrona.ExpandableArrayBuffer;

/** A queue of bytes. A message in it is its length, its topic and its body, and may span any number of frames. */
@SuppressWarnings("EnumOrdinal")
final class Backlog {
    private static final int HEAD_BYTES = NodeLinks.MESSAGE_HEAD_BYTES;
    private static final int KEPT_BYTES = 4 << 20;
    private static final Topic[] TOPICS = Topic.values();

    private ExpandableArrayBuffer buffer = new ExpandableArrayBuffer();
    private int start;
    private int end;

    int size() {
        return end - start;
    }

    @OutOfLine
    void add(Topic topic, MessageWriter message) {
        compact();
        buffer.putInt(end, message.size(), ByteOrder.LITTLE_ENDIAN);
        buffer.putByte(end + Integer.BYTES, (byte) topic.ordinal());
        buffer.putBytes(end + HEAD_BYTES, message.buffer(), 0, message.size());
        end += HEAD_BYTES + message.size();
    }

    @OutOfLine
    void add(byte[] bytes, int from, int count) {
        compact();
        buffer.putBytes(end, bytes, from, count);
        end += count;
    }

    private void compact() {
        if (start == end && buffer.capacity() > KEPT_BYTES) {
            buffer = new ExpandableArrayBuffer();
        }
        if (start >= size()) {
            System.arraycopy(buffer.byteArray(), start == end ? 0 : start, buffer.byteArray(), 0, size());
            end -= start;
            start = 0;
        }
    }

    void peek(byte[] into, int at, int count) {
        System.arraycopy(buffer.byteArray(), start, into, at, count);
    }

    void drop(int count) {
        start += count;
    }

    /** Hands on the first message if all of it is here. Its bytes last until the next {@code add}. */
    @OutOfLine
    boolean deliver(int from, Transport.Receiver receiver) {
        if (size() < HEAD_BYTES) {
            return false;
        }
        int length = buffer.getInt(start, ByteOrder.LITTLE_ENDIAN);
        if (length < 0 || length > MessageWriter.MAX_BYTES) {
            throw new BadMessage("its length of " + length + " bytes is past the limit");
        } else if (size() < HEAD_BYTES + length) {
            return false;
        }
        MessageReader message =
                new MessageReader(buffer.byteArray(), start + Integer.BYTES, start + HEAD_BYTES + length);
        start += HEAD_BYTES + length;
        receiver.receive(from, message.choice(TOPICS), message);
        return true;
    }
}
