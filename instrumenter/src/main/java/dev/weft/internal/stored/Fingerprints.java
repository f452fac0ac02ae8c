package dev.weft.internal.stored;

import dev.weft.internal.classes.ClassSource;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.zip.CRC32;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Type;

/** Numbers that change whenever a class changes in a way that its users' weaving may depend on. Not thread-safe. */
public final class Fingerprints {
    /** The fingerprint of every class that is not woven. */
    public static final int UNWOVEN = 0;

    private static final int CONSTANT_CLASS = 7;

    private final ClassSource source;
    private final Map<String, Integer> known = new HashMap<>();

    public Fingerprints(ClassSource source) {
        this.source = source;
    }

    /** Covers the unwoven bytes of the class and of its woven supertypes. */
    public int of(String name) {
        Integer fingerprint = known.get(name);
        if (fingerprint == null) {
            // Ends the recursion if stale files extend each other.
            known.put(name, UNWOVEN);
            byte[] bytes = source.staysUnwoven(name) ? null : source.find(name);
            fingerprint = bytes == null ? UNWOVEN : of(bytes);
            known.put(name, fingerprint);
        }
        return fingerprint;
    }

    private int of(byte[] bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes);
        ClassReader reader = new ClassReader(bytes);
        int fingerprint = 31 * (int) crc.getValue() + of(reader.getSuperName());
        for (String implemented : reader.getInterfaces()) {
            fingerprint = 31 * fingerprint + of(implemented);
        }
        return fingerprint == UNWOVEN ? 1 : fingerprint;
    }

    /** Returns the classes that a class extends, makes, calls or tests for, in order of name. */
    public static Set<String> namedBy(byte[] classFile) {
        ClassReader reader = new ClassReader(classFile);
        char[] buffer = new char[reader.getMaxStringLength()];
        Set<String> names = new TreeSet<>();
        for (int item = 1; item < reader.getItemCount(); item++) {
            int offset = reader.getItem(item);
            if (offset > 0 && reader.readByte(offset - 1) == CONSTANT_CLASS) {
                Type type = Type.getObjectType(reader.readUTF8(offset, buffer));
                Type element = type.getSort() == Type.ARRAY ? type.getElementType() : type;
                if (element.getSort() == Type.OBJECT) {
                    names.add(element.getInternalName());
                }
            }
        }
        return names;
    }
}
