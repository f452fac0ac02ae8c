package dev.weft.internal.padding;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/** Carries out the marks {@code @OutOfLine} and {@code @Isolated}, for which HotSpot has no public annotations. */
public final class Padding {
    /** The default of {@code -XX:FreqInlineSize}. */
    static final int INLINED_BYTES = 325;

    private static final String MARK = "Ldev/weft/internal/jit/OutOfLine;";

    private static final String ISOLATED = "Ldev/weft/internal/jit/Isolated;";
    private static final int CACHE_LINE_BYTES = 64;

    private Padding() {}

    /** Rewrites, in place, the class files under the folder that the one argument names. */
    public static void main(String[] args) throws IOException {
        List<Path> files;
        try (Stream<Path> all = Files.walk(Path.of(args[0]))) {
            files = all.filter(file -> file.toString().endsWith(".class")).toList();
        }
        for (Path file : files) {
            byte[] padded = pad(Files.readAllBytes(file));
            if (padded != null) {
                Files.write(file, padded);
            }
        }
    }

    /** Returns null if nothing is marked. The marks are removed, so a second pass changes nothing. */
    static byte @Nullable [] pad(byte[] bytes) {
        ClassNode node = new ClassNode();
        new ClassReader(bytes).accept(node, ClassReader.EXPAND_FRAMES);
        boolean changed = node.invisibleAnnotations != null
                && node.invisibleAnnotations.removeIf(mark -> mark.desc.equals(ISOLATED));
        if (changed) {
            isolate(node);
        }
        for (MethodNode method : node.methods) {
            if (method.invisibleAnnotations != null
                    && method.invisibleAnnotations.removeIf(mark -> mark.desc.equals(MARK))) {
                method.visitFrame(Opcodes.F_NEW, 0, new Object[0], 1, new Object[] {"java/lang/Throwable"});
                for (int i = 0; i < INLINED_BYTES; i++) {
                    method.visitInsn(Opcodes.NOP);
                }
                method.visitInsn(Opcodes.ATHROW);
                method.maxStack = Math.max(1, method.maxStack);
                changed = true;
            }
        }
        if (!changed) {
            return null;
        }
        ClassWriter writer = new ClassWriter(0);
        node.accept(writer);
        return writer.toByteArray();
    }

    /** HotSpot fills the gap after the header first, then lays out longs, and references last, each kind in order. */
    private static void isolate(ClassNode node) {
        int access = Opcodes.ACC_PRIVATE | Opcodes.ACC_SYNTHETIC;
        node.fields.add(0, new FieldNode(access, "gap", "I", null, null));
        for (int i = 0; i < CACHE_LINE_BYTES / Long.BYTES; i++) {
            node.fields.add(0, new FieldNode(access, "before" + i, "J", null, null));
        }
        for (int i = 0; i < CACHE_LINE_BYTES / Integer.BYTES; i++) {
            node.fields.add(new FieldNode(access, "after" + i, "Ljava/lang/Object;", null, null));
        }
    }
}
