package dev.weft.internal.agent.cache;

import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/** Tells contents apart by two CRCs and the length. A cryptographic digest would take longer to start than a hit. */
final class Checksums {
    private Checksums() {}

    static String of(String text) {
        return of(text.getBytes(StandardCharsets.UTF_8));
    }

    static String of(byte[] bytes) {
        return Long.toHexString(crcs(bytes, bytes.length)) + "-" + Integer.toHexString(bytes.length);
    }

    /** Returns both CRCs of the first {@code length} bytes. */
    static long crcs(byte[] bytes, int length) {
        CRC32 high = new CRC32();
        high.update(bytes, 0, length);
        CRC32C low = new CRC32C();
        low.update(bytes, 0, length);
        return (high.getValue() << Integer.SIZE) | low.getValue();
    }
}
