package dev.weft.internal.code;

import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodNode;

/** Converts a primitive of any type to a {@code long} and back, with no loss. */
public final class RawBits implements Opcodes {
    private RawBits() {}

    public static void widen(MethodNode method, String type) {
        if (type.equals("D")) {
            method.visitMethodInsn(INVOKESTATIC, "java/lang/Double", "doubleToRawLongBits", "(D)J", false);
        } else if (!type.equals("J")) {
            if (type.equals("F")) {
                method.visitMethodInsn(INVOKESTATIC, "java/lang/Float", "floatToRawIntBits", "(F)I", false);
            }
            method.visitInsn(I2L);
        }
    }

    public static void narrow(MethodNode method, String type) {
        if (type.equals("D")) {
            method.visitMethodInsn(INVOKESTATIC, "java/lang/Double", "longBitsToDouble", "(J)D", false);
        } else if (!type.equals("J")) {
            method.visitInsn(L2I);
            if (type.equals("F")) {
                method.visitMethodInsn(INVOKESTATIC, "java/lang/Float", "intBitsToFloat", "(I)F", false);
            }
        }
    }
}
