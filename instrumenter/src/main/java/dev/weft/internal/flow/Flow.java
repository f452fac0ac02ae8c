package dev.weft.internal.flow;

import java.util.Arrays;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MultiANewArrayInsnNode;

/** What the analysis and the rewrites must agree on. */
public final class Flow implements Opcodes {
    private static final Type OBJECT = Type.getObjectType("java/lang/Object");
    private static final Type[] NONE = {};
    private static final Type[] ELEMENTS = {
        Type.INT_TYPE,
        Type.LONG_TYPE,
        Type.FLOAT_TYPE,
        Type.DOUBLE_TYPE,
        OBJECT,
        Type.BYTE_TYPE,
        Type.CHAR_TYPE,
        Type.SHORT_TYPE
    };

    private Flow() {}

    /** Returns the types of what an instruction pops, deepest first, for the instructions that get hooks. */
    public static Type[] operands(AbstractInsnNode instruction) {
        int opcode = instruction.getOpcode();
        if (instruction instanceof MethodInsnNode call) {
            Type[] arguments = Type.getArgumentTypes(call.desc);
            return opcode == INVOKESTATIC ? arguments : prepend(Type.getObjectType(call.owner), arguments);
        } else if (instruction instanceof InvokeDynamicInsnNode call) {
            return Type.getArgumentTypes(call.desc);
        } else if (instruction instanceof FieldInsnNode field) {
            Type[] value = opcode == PUTFIELD || opcode == PUTSTATIC ? new Type[] {Type.getType(field.desc)} : NONE;
            return opcode == GETFIELD || opcode == PUTFIELD ? prepend(OBJECT, value) : value;
        } else if (isArrayLoad(opcode)) {
            return new Type[] {OBJECT, Type.INT_TYPE};
        } else if (isArrayStore(opcode)) {
            return new Type[] {OBJECT, Type.INT_TYPE, ELEMENTS[opcode - IASTORE]};
        }
        if (opcode == NEWARRAY || opcode == ANEWARRAY || opcode == MULTIANEWARRAY) {
            Type[] lengths = new Type[instruction instanceof MultiANewArrayInsnNode rows ? rows.dims : 1];
            Arrays.fill(lengths, Type.INT_TYPE);
            return lengths;
        }
        return opcode == ARETURN ? new Type[] {OBJECT} : NONE;
    }

    public static Type[] prepend(Type first, Type[] rest) {
        Type[] all = new Type[rest.length + 1];
        all[0] = first;
        System.arraycopy(rest, 0, all, 1, rest.length);
        return all;
    }

    public static boolean isArrayLoad(int opcode) {
        return opcode >= IALOAD && opcode <= SALOAD;
    }

    public static boolean isArrayStore(int opcode) {
        return opcode >= IASTORE && opcode <= SASTORE;
    }

    /** Whether a member is one of JaCoCo's, whose probes are no part of the model's state. */
    public static boolean isCoverage(String name) {
        return name.startsWith("$jacoco");
    }

    public static boolean returnsFirstOperand(MethodInsnNode call) {
        return (call.owner.equals("java/util/Objects") && call.name.equals("requireNonNull"))
                || (call.owner.equals("java/lang/StringBuilder") && call.name.equals("append"));
    }

    /** Whether a call returns a new array with the elements of its first operand. */
    public static boolean copiesFirstOperand(MethodInsnNode call) {
        return call.owner.charAt(0) == '['
                ? call.name.equals("clone")
                : call.owner.equals("java/util/Arrays") && call.name.startsWith("copyOf");
    }

    public static boolean makesArrayByReflection(MethodInsnNode call) {
        return call.owner.equals("java/lang/reflect/Array") && call.name.equals("newInstance");
    }
}
