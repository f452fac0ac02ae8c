package dev.weft.internal.cluster.transport;

import dev.weft.internal.cluster.wire.BadMessage;
import dev.weft.internal.cluster.wire.MessageReader;
import dev.weft.internal.cluster.wire.MessageWriter;
import dev.weft.internal.jit.OutOfLine;
import io.aeron.ExclusivePublication;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Objects;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The traffic with one other node. A frame is the sender's rank, a serial number, part of the backlog and a seal. A frame with
 * the serial 0 is a handshake, sealed with the secret itself. It only counts if it echoes the receiver's nonce, so none from another run
 * does, and until all nodes have met a later one may take its place, as after a restart.
 */
final class Link {
    static final int HEAD_BYTES = Short.BYTES + Long.BYTES;

    /** Aeron finds a lost packet by the next one, or else only after 100 ms. So empty frames follow the last, ever more rarely. */
    private static final long FIRST_NUDGE_NANOS = 2_000_000;

    private static final long HEARTBEAT_NANOS = 200_000_000;

    private static final long HANDSHAKE_NANOS = 20_000_000;

    final Backlog outbound = new Backlog();
    final Backlog inbound = new Backlog();

    @Nullable
    Handshake theirs;

    /** The digest of the nonces of all nodes as this one knows them, and as the other last said it does. Empty while one is missing. */
    byte[] ownView = {};

    byte[] theirView = {};

    /** Whether all nodes have met. */
    boolean open;

    long heardNanos = System.nanoTime();

    private final int rank;
    private final Handshake own;
    private final FrameMac secret;
    private final ExclusivePublication publication;
    private final byte[] frame;
    private final UnsafeBuffer framed;
    private @Nullable FrameMac sending;
    private @Nullable FrameMac receiving;
    private long sent = 1;
    private long received = 1;
    private long greetedNanos = System.nanoTime() - HANDSHAKE_NANOS;
    private long sentNanos;
    private long quietNanos = FIRST_NUDGE_NANOS;

    Link(int rank, Handshake own, FrameMac secret, ExclusivePublication publication) {
        this.rank = rank;
        this.own = own;
        this.secret = secret;
        this.publication = publication;
        frame = new byte[publication.maxPayloadLength()];
        framed = new UnsafeBuffer(frame);
    }

    /** Offers as much as Aeron takes. */
    @OutOfLine
    void flush(long nowNanos) {
        FrameMac seal = sending;
        if (!open || seal == null) {
            if (nowNanos - greetedNanos >= HANDSHAKE_NANOS
                    && greet(theirs == null ? new byte[0] : theirs.nonce(), true)) {
                greetedNanos = nowNanos;
            }
            return;
        } else if (outbound.size() == 0 && nowNanos - sentNanos > quietNanos && offer(seal, sent, 0)) {
            sentNanos = nowNanos;
            quietNanos = Math.min(HEARTBEAT_NANOS, 2 * quietNanos);
        }
        while (outbound.size() > 0 && publication.availableWindow() > 0) {
            int count = Math.min(outbound.size(), frame.length - HEAD_BYTES - FrameMac.BYTES);
            outbound.peek(frame, HEAD_BYTES, count);
            if (offer(seal, sent, count)) {
                outbound.drop(count);
                sentNanos = nowNanos;
                quietNanos = FIRST_NUDGE_NANOS;
            } else if (!publication.isConnected()) {
                return;
            }
        }
    }

    @OutOfLine
    private boolean offer(FrameMac seal, long serial, int count) {
        framed.putShort(0, (short) rank, ByteOrder.LITTLE_ENDIAN);
        framed.putLong(Short.BYTES, serial, ByteOrder.LITTLE_ENDIAN);
        seal.sign(frame, HEAD_BYTES + count);
        boolean taken = publication.offer(framed, 0, HEAD_BYTES + count + FrameMac.BYTES) > 0;
        sent += taken && serial > 0 ? 1 : 0;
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
        FrameMac seal = serial == 0 ? secret : receiving;
        if ((serial != 0 && serial < received) || seal == null || !seal.isSigned(bytes, length)) {
            return false;
        } else if (serial == 0) {
            takeHandshake(new MessageReader(bytes, HEAD_BYTES, length));
            return true;
        } else if (serial > received) {
            throw new BadMessage("frame " + received + " is missing, so something has tampered with the traffic");
        }
        inbound.add(bytes, HEAD_BYTES, length - HEAD_BYTES);
        received++;
        heardNanos = System.nanoTime();
        return true;
    }

    /** @param asks whether the other node should answer */
    private boolean greet(byte[] echo, boolean asks) {
        MessageWriter handshake = own.write().bytes(echo).bytes(ownView).flag(asks);
        handshake.buffer().getBytes(0, frame, HEAD_BYTES, handshake.size());
        return offer(secret, 0, handshake.size());
    }

    private void takeHandshake(MessageReader in) {
        Handshake handshake;
        byte[] echo;
        byte[] view;
        boolean asks;
        try {
            handshake = Handshake.read(in);
            echo = in.bytes();
            view = in.bytes();
            asks = in.flag();
        } catch (BadMessage ofAnotherVersion) {
            return;
        }
        if (!open && Arrays.equals(echo, own.nonce())) {
            theirs = handshake;
            theirView = view;
            sending = secret.between(own.nonce(), handshake.nonce());
            receiving = secret.between(handshake.nonce(), own.nonce());
        }
        if (asks
                && (!open
                        || Arrays.equals(
                                handshake.nonce(),
                                Objects.requireNonNull(theirs).nonce()))) {
            greet(handshake.nonce(), false);
        }
    }
}
