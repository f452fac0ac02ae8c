package dev.weft.internal.plan;

import dev.weft.internal.classes.ClassSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

/** Reads the code of a class for the analyses that look into callees. */
final class ClassCode {
    private ClassCode() {}

    /** Returns a class with no members if the file is missing or unreadable. */
    static ClassNode read(ClassSource source, String name) {
        byte[] bytes = source.find(name);
        ClassNode node = new ClassNode();
        try {
            if (bytes != null) {
                new ClassReader(bytes).accept(node, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
            }
            return node;
        } catch (IllegalArgumentException | IndexOutOfBoundsException unreadable) {
            return new ClassNode();
        }
    }
}
