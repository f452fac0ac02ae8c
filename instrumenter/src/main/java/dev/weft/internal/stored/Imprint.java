package dev.weft.internal.stored;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * What a class that was woven at build time carries, in an attribute at its very end.
 *
 * <pre>
 * u2  format version     in every format
 * u4  length, and the unwoven class file     in every format
 * u1  1 if it has an initialiser that must not run speculatively
 * utf why its code has no barriers, or nothing
 * u4  count, and for each class that it names: utf name, u4 fingerprint
 * u4  CRC-32 of the whole file before this     in every format
 * </pre>
 *
 * @param format if it is above {@link #FORMAT}, only {@code original} and {@code intact} mean anything
 * @param assumptions the {@link Fingerprints} of the classes that it names, as they were when it was woven
 * @param intact whether the file is as it was woven, so that {@code original} stands for it
 */
@SuppressWarnings("ArrayRecordComponent")
public record Imprint(
        int format,
        byte[] original,
        boolean initialises,
        @Nullable String failure,
        Map<String, Integer> assumptions,
        boolean intact) {
    /**
     * Covers this layout, the hooks, the members that weaving adds and the names of the twins. Format 1 has the same
     * layout. Its code finds all that it names in classes of this format, but the reverse does not hold.
     */
    public static final int FORMAT = 2;

    /** The resource that lists a project's own woven classes, an internal name on each line. */
    public static final String INDEX = "META-INF/weft/classes";

    /**
     * Returns null for a class that has no imprint.
     *
     * @throws IllegalArgumentException if the class file or its imprint cannot be read
     */
    public static @Nullable Imprint of(byte[] classFile) {
        try {
            byte[] content = ImprintAttribute.read(classFile);
            return content == null ? null : parse(content, classFile);
        } catch (IOException | IndexOutOfBoundsException damaged) {
            throw new IllegalArgumentException("the class file is damaged", damaged);
        }
    }

    /** Returns the class as it was before any weaving. */
    public static byte[] unwoven(byte[] classFile) {
        Imprint imprint = of(classFile);
        return imprint == null ? classFile : imprint.original;
    }

    private static Imprint parse(byte[] content, byte[] classFile) throws IOException {
        boolean intact = checksum(classFile) == ByteBuffer.wrap(content).getInt(content.length - Integer.BYTES);
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(content));
        int format = in.readUnsignedShort();
        byte[] original = in.readNBytes(in.readInt());
        if (format > FORMAT) {
            return new Imprint(format, original, false, null, Map.of(), intact);
        }
        boolean initialises = in.readBoolean();
        String failure = in.readUTF();
        Map<String, Integer> assumptions = new TreeMap<>();
        for (int left = in.readInt(); left > 0; left--) {
            assumptions.put(in.readUTF(), in.readInt());
        }
        return new Imprint(format, original, initialises, failure.isEmpty() ? null : failure, assumptions, intact);
    }

    /** Whether the class is of an earlier format: it runs, but to code of the present one it is as if not woven. */
    public boolean outdated() {
        return format < FORMAT;
    }

    /** Returns the woven class with this imprint on it. */
    public byte[] applyTo(byte[] woven) {
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(content)) {
            out.writeShort(format);
            out.writeInt(original.length);
            out.write(original);
            out.writeBoolean(initialises);
            out.writeUTF(failure == null ? "" : failure);
            out.writeInt(assumptions.size());
            for (Map.Entry<String, Integer> assumption : assumptions.entrySet()) {
                out.writeUTF(assumption.getKey());
                out.writeInt(assumption.getValue());
            }
            out.writeInt(0);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        byte[] classFile = ImprintAttribute.append(woven, content.toByteArray());
        ByteBuffer.wrap(classFile).putInt(classFile.length - Integer.BYTES, checksum(classFile));
        return classFile;
    }

    private static int checksum(byte[] classFile) {
        CRC32 crc = new CRC32();
        crc.update(classFile, 0, classFile.length - Integer.BYTES);
        return (int) crc.getValue();
    }
}
