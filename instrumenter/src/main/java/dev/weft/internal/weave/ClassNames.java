package dev.weft.internal.weave;

import java.nio.charset.StandardCharsets;

/** Reads a twin's name from its class file without ASM, which a run that weaves nothing need not load. */
public final class ClassNames {
    private static final int POOL_COUNT = 8;
    private static final int UTF8 = 1;
    private static final int LONG = 5;
    private static final int DOUBLE = 6;

    /** The size of a constant, by its tag (JVMS 4.4). For text it is that of the header. */
    private static final int[] SIZES = {0, 3, 0, 5, 5, 9, 9, 3, 3, 5, 5, 5, 5, 0, 0, 4, 3, 5, 5, 3, 3};

    private ClassNames() {}

    /** Returns the internal name in a well-formed class file. The name must be ASCII, as those of twins are. */
    public static String of(byte[] bytes) {
        int[] offsets = new int[u2(bytes, POOL_COUNT)];
        int at = POOL_COUNT + 2;
        int index = 1;
        while (index < offsets.length) {
            int tag = bytes[at];
            offsets[index] = at + 1;
            index += tag == LONG || tag == DOUBLE ? 2 : 1;
            at += SIZES[tag] + (tag == UTF8 ? u2(bytes, at + 1) : 0);
        }
        int name = offsets[u2(bytes, offsets[u2(bytes, at + 2)])];
        return new String(bytes, name + 2, u2(bytes, name), StandardCharsets.US_ASCII);
    }

    private static int u2(byte[] bytes, int at) {
        return ((bytes[at] & 0xFF) << Byte.SIZE) | (bytes[at + 1] & 0xFF);
    }
}
