package dev.weft.internal.link;

import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * Makes Java serialization describe a model's subclass of a twin as a subclass of the real class, and keep that class's
 * part of the stream in the twin's fields. No public hook can leave a superclass out of a stream, so this edits {@code
 * ObjectStreamClass}.
 */
public final class SerialDescriptors implements Opcodes {
    public static final String TARGET = "java/io/ObjectStreamClass";

    private static final String LOADER = "java/lang/ClassLoader";
    private static final String FUNCTION = "java/util/function/Function";
    private static final String OBJECT_TO_OBJECT = "(Ljava/lang/Object;)Ljava/lang/Object;";

    /** Two kinds of call in each of two methods. */
    private static final int EDITS = 4;

    private SerialDescriptors() {}

    /**
     * Takes the bytes of {@link #TARGET}.
     *
     * @throws IllegalArgumentException if this JDK's class has another shape
     */
    public static byte[] edit(byte[] bytes) {
        ClassNode node = new ClassNode();
        new ClassReader(bytes).accept(node, 0);
        Set<String> edits = new HashSet<>();
        for (MethodNode method : node.methods) {
            if (method.name.equals("<init>") && method.desc.equals("(Ljava/lang/Class;)V")) {
                redirect(method, "DESCRIBED_PARENT", edits);
            } else if (method.name.equals("getClassDataLayout0")) {
                redirect(method, "STORED_PARENT", edits);
            }
        }
        if (edits.size() != EDITS) {
            throw new IllegalArgumentException("this JDK's ObjectStreamClass is of an unknown form");
        }
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        node.accept(writer);
        return writer.toByteArray();
    }

    private static void redirect(MethodNode method, String parent, Set<String> edits) {
        for (AbstractInsnNode instruction : method.instructions.toArray()) {
            if (instruction instanceof MethodInsnNode call
                    && call.owner.equals("java/lang/Class")
                    && (call.name.equals("getName") || call.name.equals("getSuperclass"))) {
                edits.add(method.name.concat(call.name));
                InsnList code = callLineage(call.name.equals("getName") ? "NAME" : parent);
                code.add(new TypeInsnNode(
                        CHECKCAST, Type.getReturnType(call.desc).getInternalName()));
                method.instructions.insert(call, code);
                method.instructions.remove(call);
            }
        }
    }

    /**
     * The JDK's classes cannot name Weft's, so the call is by reflection. It is made once for each class that is serialized.
     *
     * <pre>class → result</pre>
     */
    private static InsnList callLineage(String name) {
        MethodNode code = new MethodNode();
        code.visitMethodInsn(INVOKESTATIC, LOADER, "getSystemClassLoader", "()L" + LOADER + ";", false);
        code.visitLdcInsn(SerialLineage.class.getName());
        code.visitMethodInsn(INVOKEVIRTUAL, LOADER, "loadClass", "(Ljava/lang/String;)Ljava/lang/Class;", false);
        code.visitLdcInsn(name);
        code.visitMethodInsn(
                INVOKEVIRTUAL, "java/lang/Class", "getField", "(Ljava/lang/String;)Ljava/lang/reflect/Field;", false);
        code.visitInsn(ACONST_NULL);
        code.visitMethodInsn(INVOKEVIRTUAL, "java/lang/reflect/Field", "get", OBJECT_TO_OBJECT, false);
        code.visitTypeInsn(CHECKCAST, FUNCTION);
        code.visitInsn(SWAP);
        code.visitMethodInsn(INVOKEINTERFACE, FUNCTION, "apply", OBJECT_TO_OBJECT, true);
        return code.instructions;
    }
}
