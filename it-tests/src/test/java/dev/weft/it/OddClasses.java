package dev.weft.it;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Class files that javac 17 does not write. Each is an {@code IntUnaryOperator} with a count and an array. */
final class OddClasses implements Opcodes {
    private static final String OBJECT = "java/lang/Object";

    private OddClasses() {}

    /** Java 1.4: no stack maps, and a {@code finally} and a monitor's exit in a subroutine. */
    static void writeOld(Path folder) throws IOException {
        ClassWriter marker = new ClassWriter(0);
        marker.visit(V1_1, ACC_PUBLIC | ACC_INTERFACE | ACC_ABSTRACT | ACC_SUPER, "Marker", null, OBJECT, null);
        Files.write(folder.resolve("Marker.class"), marker.toByteArray());

        ClassWriter old = begin(V1_4, "Old", "Marker");
        MethodVisitor code = old.visitMethod(ACC_PUBLIC, "applyAsInt", "(I)I", null, null);
        Label subroutine = new Label();
        code.visitVarInsn(ALOAD, 0);
        code.visitInsn(DUP);
        code.visitVarInsn(ASTORE, 2);
        code.visitInsn(MONITORENTER);
        addToCell(code, "Old", 0, 1);
        code.visitJumpInsn(JSR, subroutine);
        code.visitVarInsn(ALOAD, 0);
        code.visitFieldInsn(GETFIELD, "Old", "count", "I");
        code.visitInsn(IRETURN);
        code.visitLabel(subroutine);
        code.visitVarInsn(ASTORE, 3);
        code.visitVarInsn(ALOAD, 0);
        mix(code, "Old", 0);
        code.visitFieldInsn(PUTFIELD, "Old", "count", "I");
        code.visitVarInsn(ALOAD, 2);
        code.visitInsn(MONITOREXIT);
        code.visitVarInsn(RET, 3);
        code.visitMaxs(0, 0);
        Files.write(folder.resolve("Old.class"), old.toByteArray());
    }

    /** As Java 25 allows, a constructor writes its own fields and another object's before {@code super()}. */
    static void writeEarly(Path folder) throws IOException {
        ClassWriter early = begin(V17, "Early", "java/io/Serializable");
        MethodVisitor code = early.visitMethod(0, "<init>", "(LEarly;I)V", null, null);
        code.visitVarInsn(ALOAD, 0);
        code.visitVarInsn(ALOAD, 1);
        code.visitFieldInsn(GETFIELD, "Early", "cells", "[I");
        code.visitFieldInsn(PUTFIELD, "Early", "cells", "[I");
        for (int object = 0; object < 2; object++) {
            code.visitVarInsn(ALOAD, object);
            mix(code, "Early", 1);
            code.visitFieldInsn(PUTFIELD, "Early", "count", "I");
        }
        callSuper(code);
        addToCell(code, "Early", 0, 2);
        code.visitInsn(RETURN);
        code.visitMaxs(0, 0);

        code = early.visitMethod(ACC_PUBLIC, "applyAsInt", "(I)I", null, null);
        code.visitTypeInsn(NEW, "Early");
        code.visitInsn(DUP);
        code.visitVarInsn(ALOAD, 0);
        code.visitVarInsn(ILOAD, 1);
        code.visitMethodInsn(INVOKESPECIAL, "Early", "<init>", "(LEarly;I)V", false);
        code.visitFieldInsn(GETFIELD, "Early", "count", "I");
        code.visitInsn(IRETURN);
        code.visitMaxs(0, 0);
        Files.write(folder.resolve("Early.class"), early.toByteArray());
    }

    /** Returns a class that loads, and that the verifier refuses. */
    static byte[] unverifiable() {
        ClassWriter broken = begin(V17, "Broken", "java/io/Serializable");
        MethodVisitor code = broken.visitMethod(ACC_PUBLIC, "applyAsInt", "(I)I", null, null);
        code.visitVarInsn(ALOAD, 0);
        code.visitInsn(IRETURN);
        code.visitMaxs(0, 0);
        return broken.toByteArray();
    }

    private static ClassWriter begin(int version, String name, String marker) {
        var writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        writer.visit(version, ACC_PUBLIC | ACC_SUPER, name, null, OBJECT, new String[] {
            "java/util/function/IntUnaryOperator", marker
        });
        writer.visitField(0, "count", "I", null, null);
        writer.visitField(0, "cells", "[I", null, null);
        MethodVisitor code = writer.visitMethod(ACC_PUBLIC, "<init>", "()V", null, null);
        callSuper(code);
        code.visitVarInsn(ALOAD, 0);
        code.visitInsn(ICONST_1);
        code.visitIntInsn(NEWARRAY, T_INT);
        code.visitFieldInsn(PUTFIELD, name, "cells", "[I");
        code.visitInsn(RETURN);
        code.visitMaxs(0, 0);
        return writer;
    }

    private static void callSuper(MethodVisitor code) {
        code.visitVarInsn(ALOAD, 0);
        code.visitMethodInsn(INVOKESPECIAL, OBJECT, "<init>", "()V", false);
    }

    /** {@code object.cells[0] += amount}. */
    private static void addToCell(MethodVisitor code, String owner, int object, int amount) {
        code.visitVarInsn(ALOAD, object);
        code.visitFieldInsn(GETFIELD, owner, "cells", "[I");
        code.visitInsn(ICONST_0);
        code.visitInsn(DUP2);
        code.visitInsn(IALOAD);
        code.visitVarInsn(ILOAD, amount);
        code.visitInsn(IADD);
        code.visitInsn(IASTORE);
    }

    /** Pushes {@code object.count + object.cells[0]}. */
    private static void mix(MethodVisitor code, String owner, int object) {
        code.visitVarInsn(ALOAD, object);
        code.visitFieldInsn(GETFIELD, owner, "count", "I");
        code.visitVarInsn(ALOAD, object);
        code.visitFieldInsn(GETFIELD, owner, "cells", "[I");
        code.visitInsn(ICONST_0);
        code.visitInsn(IALOAD);
        code.visitInsn(IADD);
    }
}
