package dev.weft.internal.twin;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;
import org.objectweb.asm.commons.SimpleRemapper;
import org.objectweb.asm.tree.ClassNode;

/** The twins that are written out rather than copied: each is a class of this package under another name. */
public final class Templates {
    private Templates() {}

    /** Returns the unwoven class file of a twin, or null if it has no template. */
    public static byte @Nullable [] generate(String twin) {
        if (!TwinNames.hashesIdentity(twin)) {
            return null;
        }
        Class<?> template = twin.equals(TwinNames.RANDOM)
                ? RandomTemplate.class
                : twin.equals(TwinNames.OBJECT) ? ObjectTemplate.class : ThreadLocalTemplate.class;
        try (InputStream in = template.getResourceAsStream(template.getSimpleName() + ".class")) {
            ClassNode node = new ClassNode();
            Remapper renamer = new SimpleRemapper(
                    Opcodes.ASM9,
                    Map.of(
                            Type.getInternalName(template),
                            twin,
                            Type.getInternalName(ThreadHooks.class),
                            ThreadHooks.REAL_CLASS));
            new ClassReader(Objects.requireNonNull(in)).accept(new ClassRemapper(node, renamer), 0);
            node.access |= Opcodes.ACC_PUBLIC;
            ClassWriter writer = new ClassWriter(0);
            node.accept(writer);
            return writer.toByteArray();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
