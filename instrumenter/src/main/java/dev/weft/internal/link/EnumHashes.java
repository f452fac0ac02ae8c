package dev.weft.internal.link;

import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodNode;

/**
 * Makes the hash code of an enum constant that of its name, so that it is the same in every run, and a table which one node
 * of a cluster has filled can be searched on another. Most of the JDK's own enums are left alone, as the JVM has put some in tables by now.
 */
public final class EnumHashes implements Opcodes {
    public static final String TARGET = "java/lang/Enum";

    private static final String STRING = "java/lang/String";

    private EnumHashes() {}

    /** Returns the class file of {@link Enum} with the change. */
    public static byte[] edit(byte[] bytes) {
        ClassNode node = new ClassNode();
        new ClassReader(bytes).accept(node, ClassReader.EXPAND_FRAMES);
        for (MethodNode method : node.methods) {
            if (method.name.equals("hashCode")) {
                method.instructions.insert(shortcut());
            }
        }
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        node.accept(writer);
        return writer.toByteArray();
    }

    /** {@code if (getClass().getClassLoader() != null || getClass().getName().startsWith("java.time.")) return name.hashCode();} */
    private static InsnList shortcut() {
        MethodNode code = new MethodNode();
        Label named = new Label();
        Label original = new Label();
        askClass(code, "getClassLoader", "java/lang/ClassLoader");
        code.visitJumpInsn(IFNONNULL, named);
        askClass(code, "getName", STRING);
        code.visitLdcInsn("java.time.");
        code.visitMethodInsn(INVOKEVIRTUAL, STRING, "startsWith", "(L" + STRING + ";)Z", false);
        code.visitJumpInsn(IFEQ, original);
        target(code, named);
        code.visitVarInsn(ALOAD, 0);
        code.visitMethodInsn(INVOKEVIRTUAL, TARGET, "name", "()L" + STRING + ";", false);
        code.visitMethodInsn(INVOKEVIRTUAL, STRING, "hashCode", "()I", false);
        code.visitInsn(IRETURN);
        target(code, original);
        return code.instructions;
    }

    private static void askClass(MethodNode code, String method, String result) {
        code.visitVarInsn(ALOAD, 0);
        code.visitMethodInsn(INVOKEVIRTUAL, "java/lang/Object", "getClass", "()Ljava/lang/Class;", false);
        code.visitMethodInsn(INVOKEVIRTUAL, "java/lang/Class", method, "()L" + result + ";", false);
    }

    private static void target(MethodNode code, Label label) {
        code.visitLabel(label);
        code.visitFrame(F_NEW, 1, new Object[] {TARGET}, 0, new Object[0]);
    }
}
