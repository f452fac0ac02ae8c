package dev.weft.internal.cluster.net;

import dev.weft.internal.cluster.wire.BadMessage;
import dev.weft.internal.cluster.wire.In;
import dev.weft.internal.cluster.wire.Out;
import dev.weft.internal.jit.OutOfLine;
import io.aeron.ExclusivePublication;
import java.nio.ByteOrder;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The traffic with one other node. A frame is the sender's rank, a serial number, part of the backlog and a seal. Frame 0
 * is the greeting, sealed with the secret itself.
 */
final class Link {
    static final int HEAD_BYTES = Short.BYTES + Long.BYTES;

    /** Aeron finds a lost packet by the next one, or else only after 100 ms. So empty frames follow the last, ever more rarely. */
    private static final long FIRST_NUDGE_NANOS = 2_000_000;

    private static final long HEARTBEAT_NANOS = 200_000_000;

    final Backlog outbound = new Backlog();
    final Backlog inbound = new Backlog();

    @Nullable
    Greeting theirs;

    long heardNanos = System.nanoTime();

    private final int rank;
    private final Greeting own;
    private final Seal secret;
    private final ExclusivePublication publication;
    private final byte[] frame;
    private final UnsafeBuffer framed;
    private @Nullable Seal sending;
    private @Nullable Seal receiving;
    private long sent;
    private long received;
    private long sentNanos;
    private long quietNanos = FIRST_NUDGE_NANOS;

    Link(int rank, Greeting own, Seal secret, ExclusivePublication publication) {
        this.rank = rank;
        this.own = own;
        this.secret = secret;
        this.publication = publication;
        frame = new byte[publication.maxPayloadLength()];
        framed = new UnsafeBuffer(frame);
    }

    /** Whether each side has greeted the other. */
    boolean isOpen() {
        return sent > 0 && theirs != null;
    }

    /** Offers as much as Aeron takes. */
    @OutOfLine
    void flush(long nowNanos) {
        if (sent == 0) {
            Out greeting = own.write();
            greeting.buffer().getBytes(0, frame, HEAD_BYTES, greeting.size());
            offer(secret, greeting.size());
        }
        Seal seal = sending;
        if (sent == 0 || seal == null) {
            return;
        } else if (outbound.size() == 0 && nowNanos - sentNanos > quietNanos && offer(seal, 0)) {
            sentNanos = nowNanos;
            quietNanos = Math.min(HEARTBEAT_NANOS, 2 * quietNanos);
        }
        while (outbound.size() > 0 && publication.availableWindow() > 0) {
            int count = Math.min(outbound.size(), frame.length - HEAD_BYTES - Seal.BYTES);
            outbound.peek(frame, HEAD_BYTES, count);
            if (offer(seal, count)) {
                outbound.drop(count);
                sentNanos = nowNanos;
                quietNanos = FIRST_NUDGE_NANOS;
            } else if (!publication.isConnected()) {
                return;
            }
        }
    }

    @OutOfLine
    private boolean offer(Seal seal, int count) {
        framed.putShort(0, (short) rank, ByteOrder.LITTLE_ENDIAN);
        framed.putLong(Short.BYTES, sent, ByteOrder.LITTLE_ENDIAN);
        seal.sign(frame, HEAD_BYTES + count);
        boolean taken = publication.offer(framed, 0, HEAD_BYTES + count + Seal.BYTES) > 0;
        sent += taken ? 1 : 0;
        return taken;
    }

    /**
     * Takes a frame that claims to be from this link's node.
     *
     * @param length that of all but the seal
     * @return false if it is forged or replayed, and so was dropped
     */
    @OutOfLine
    boolean take(byte[] bytes, long serial, int length) {
        Seal seal = serial == 0 ? secret : receiving;
        if (serial < received || seal == null || !seal.isSigned(bytes, length)) {
            return false;
        } else if (serial > received) {
            throw new BadMessage("frame " + received + " is missing, so something has tampered with the traffic");
        } else if (serial == 0) {
            Greeting greeting = Greeting.read(new In(bytes, HEAD_BYTES, length));
            theirs = greeting;
            sending = secret.between(own.nonce(), greeting.nonce());
            receiving = secret.between(greeting.nonce(), own.nonce());
        } else {
            inbound.add(bytes, HEAD_BYTES, length - HEAD_BYTES);
        }
        received++;
        heardNanos = System.nanoTime();
        return true;
    }
}
