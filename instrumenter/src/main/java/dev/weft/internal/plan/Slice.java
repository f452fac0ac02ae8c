package dev.weft.internal.plan;

import java.util.List;
import java.util.StringJoiner;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Straight code that pushes one value, and has no effect. Its variables are those of the method that it was taken from. */
public record Slice(List<AbstractInsnNode> code) {
    /** Lists the members and the variables that it names, and the opcodes of all else. Equal slices read the same. */
    @Override
    public String toString() {
        StringJoiner words = new StringJoiner(" ");
        for (AbstractInsnNode instruction : code) {
            if (instruction instanceof VarInsnNode load) {
                words.add("v" + load.var);
            } else if (instruction instanceof FieldInsnNode field) {
                words.add(field.name);
            } else if (instruction instanceof MethodInsnNode call) {
                words.add(call.name + "()");
            } else if (instruction instanceof IntInsnNode push) {
                words.add(Integer.toString(push.operand));
            } else if (instruction instanceof LdcInsnNode push) {
                words.add(push.cst.toString());
            } else if (instruction.getOpcode() != Opcodes.CHECKCAST) {
                words.add("#" + instruction.getOpcode());
            }
        }
        return words.toString();
    }
}
