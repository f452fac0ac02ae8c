package dev.weft.internal.cluster.wire;

import java.util.Arrays;

/** Passes a message from its writer to a reader with no network. */
public final class Messages {
    private Messages() {}

    public static MessageReader readerOf(MessageWriter out) {
        return new MessageReader(Arrays.copyOf(out.buffer().byteArray(), out.size()));
    }
}
