package dev.weft.internal.sabotage;

import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.ProtectionDomain;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;

/**
 * An agent that comes after Weft's, and takes one kind of barrier out of the woven models or twins again. Its package, and Byte
 * Buddy's copy of ASM, are ones that Weft does not weave.
 */
public final class Stripper implements ClassFileTransformer {
    private final Barrier barrier;

    private Stripper(Barrier barrier) {
        this.barrier = barrier;
    }

    /** The argument names a {@link Barrier}. Without one, classes are copied as they are. */
    public static void premain(String argument, Instrumentation instrumentation) {
        instrumentation.addTransformer(new Stripper(argument == null ? null : Barrier.valueOf(argument)));
    }

    @Override
    public byte[] transform(ClassLoader loader, String name, Class<?> old, ProtectionDomain domain, byte[] woven) {
        String prefix = barrier != null && barrier.isInTwins() ? "dev/weft/twin/" : "models/barriers/";
        if (name == null || !name.startsWith(prefix)) {
            return null;
        }
        ClassWriter writer = new ClassWriter(0);
        ClassVisitor visitor = new ClassVisitor(Opcodes.ASM9, writer) {
            @Override
            public MethodVisitor visitMethod(int access, String method, String type, String generic, String[] thrown) {
                return new Calls(super.visitMethod(access, method, type, generic, thrown));
            }
        };
        new ClassReader(woven).accept(visitor, 0);
        return writer.toByteArray();
    }

    private final class Calls extends MethodVisitor {
        Calls(MethodVisitor next) {
            super(Opcodes.ASM9, next);
        }

        /** A hook that returns the type of its first argument is left returning that argument, and any other null. */
        @Override
        public void visitMethodInsn(int opcode, String owner, String method, String type, boolean isInterface) {
            if (barrier == null || !barrier.includes(owner, method, type)) {
                super.visitMethodInsn(opcode, owner, method, type, isInterface);
                return;
            }
            Type[] arguments = Type.getArgumentTypes(type);
            Type result = Type.getReturnType(type);
            int kept = result.equals(arguments[0]) ? 1 : 0;
            for (int i = arguments.length - 1; i >= kept; i--) {
                super.visitInsn(arguments[i].getSize() == 2 ? Opcodes.POP2 : Opcodes.POP);
            }
            if (opcode != Opcodes.INVOKESTATIC) {
                super.visitInsn(Opcodes.POP);
            }
            if (kept == 0 && result.getSort() != Type.VOID) {
                super.visitInsn(Opcodes.ACONST_NULL);
            }
        }
    }
}
