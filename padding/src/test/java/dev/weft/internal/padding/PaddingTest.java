package dev.weft.internal.padding;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

class PaddingTest {
    private static byte[] classWithOneMethod(boolean marked) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        writer.visit(Opcodes.V17, Opcodes.ACC_PUBLIC, "Sample", null, "java/lang/Object", null);
        MethodVisitor method = writer.visitMethod(Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC, "five", "()I", null, null);
        if (marked) {
            method.visitAnnotation("Ldev/weft/internal/jit/OutOfLine;", false);
        }
        method.visitInsn(Opcodes.ICONST_5);
        method.visitInsn(Opcodes.IRETURN);
        method.visitMaxs(0, 0);
        return writer.toByteArray();
    }

    @Test
    void lengthensMarkedMethodOnceAndKeepsItsMeaning() throws Exception {
        byte[] original = classWithOneMethod(true);
        byte[] padded = Padding.pad(original);
        assertThat(read(padded).methods.get(0).instructions.size()).isGreaterThan(Padding.INLINED_BYTES);
        assertThat(Padding.pad(padded)).isNull();
        Class<?> loaded = new ClassLoader() {
            Class<?> define() {
                return defineClass(null, padded, 0, padded.length);
            }
        }.define();
        assertThat(loaded.getMethod("five").invoke(null)).isEqualTo(5);
    }

    @Test
    void surroundsIsolatedFieldsWithACacheLineOnEachSide() {
        ClassWriter writer = new ClassWriter(0);
        writer.visit(Opcodes.V17, Opcodes.ACC_PUBLIC, "Sample", null, "java/lang/Object", null);
        writer.visitAnnotation("Ldev/weft/internal/jit/Isolated;", false);
        writer.visitField(0, "hot", "D", null, null);
        byte[] padded = Padding.pad(writer.toByteArray());
        assertThat(read(padded).fields.stream().map(field -> field.desc).collect(Collectors.joining()))
                .isEqualTo("J".repeat(8) + "ID" + "Ljava/lang/Object;".repeat(16));
        assertThat(Padding.pad(padded)).isNull();
    }

    private static ClassNode read(byte[] bytes) {
        ClassNode node = new ClassNode();
        new ClassReader(bytes).accept(node, 0);
        return node;
    }

    @Test
    void leavesOtherClassesAlone() {
        assertThat(Padding.pad(classWithOneMethod(false))).isNull();
    }
}
