package dev.weft.internal.agent.cache;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The frame of each cache file: its key, its content, and the CRCs of both. The key names Weft's build, so no layout needs a version. */
final class Envelope {
    private final ByteArrayOutputStream content = new ByteArrayOutputStream();
    final DataOutputStream out = new DataOutputStream(content);

    /** Begins a file. */
    Envelope(String key) throws IOException {
        out.writeUTF(key);
    }

    /** Ends the file, and returns it. */
    byte[] seal() throws IOException {
        out.writeLong(0);
        byte[] file = content.toByteArray();
        int length = file.length - Long.BYTES;
        ByteBuffer.wrap(file).putLong(length, Checksums.crcs(file, length));
        return file;
    }

    /**
     * Returns the content of a file.
     *
     * @throws IOException if the file is missing, damaged or another key's
     */
    static DataInputStream open(String key, byte @Nullable [] file) throws IOException {
        if (file != null && file.length >= Long.BYTES) {
            int length = file.length - Long.BYTES;
            DataInputStream in = new DataInputStream(new ByteArrayInputStream(file, 0, length));
            if (Checksums.crcs(file, length) == ByteBuffer.wrap(file).getLong(length)
                    && in.readUTF().equals(key)) {
                return in;
            }
        }
        throw new IOException("no whole file has this key");
    }

    static byte[] readBytes(DataInputStream in) throws IOException {
        byte[] bytes = new byte[in.readInt()];
        in.readFully(bytes);
        return bytes;
    }

    static void writeBytes(DataOutputStream out, byte[] bytes) throws IOException {
        out.writeInt(bytes.length);
        out.write(bytes);
    }
}
