package dev.weft.internal.cluster.transport;

import dev.weft.internal.jit.OutOfLine;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.List;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** Signs and checks frames with HMAC-SHA256, cut to 128 bits. */
final class FrameMac {
    static final int BYTES = 16;

    private static final String ALGORITHM = "HmacSHA256";

    private final Mac mac;

    FrameMac(byte[] key) {
        try {
            mac = Mac.getInstance(ALGORITHM);
            mac.init(new SecretKeySpec(key, ALGORITHM));
        } catch (GeneralSecurityException required) {
            throw new IllegalStateException("this JVM lacks " + ALGORITHM, required);
        }
    }

    /** Returns the seal of one direction between two nodes, which no other run or pair shares even if the secret is reused. */
    FrameMac between(byte[] senderNonce, byte[] receiverNonce) {
        mac.update("link".getBytes(StandardCharsets.US_ASCII));
        mac.update(senderNonce);
        return new FrameMac(mac.doFinal(receiverNonce));
    }

    byte[] digest(List<byte[]> nonces) {
        mac.update("view".getBytes(StandardCharsets.US_ASCII));
        nonces.forEach(mac::update);
        return Arrays.copyOf(mac.doFinal(), BYTES);
    }

    /** Signs the first {@code length} bytes, right after them. */
    @OutOfLine
    void sign(byte[] frame, int length) {
        mac.update(frame, 0, length);
        System.arraycopy(mac.doFinal(), 0, frame, length, BYTES);
    }

    @OutOfLine
    boolean isSigned(byte[] frame, int length) {
        mac.update(frame, 0, length);
        return MessageDigest.isEqual(
                Arrays.copyOf(mac.doFinal(), BYTES), Arrays.copyOfRange(frame, length, length + BYTES));
    }
}
