package dev.weft.internal.code;

import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/** In a cluster, reports each store or capture that may keep an object of the JDK's. The stack is unchanged. */
final class KeptReferences implements Opcodes {
    private KeptReferences() {}

    static void apply(InstructionSite site) {
        if (site.opcode() == PUTFIELD || site.opcode() == AASTORE) {
            report(site, site.types.length - 1);
        } else if (site.instruction instanceof InvokeDynamicInsnNode call && DynamicCalls.isLambda(call)) {
            for (int captured = 0; captured < site.types.length; captured++) {
                report(site, captured);
            }
        }
    }

    private static void report(InstructionSite site, int operand) {
        Type type = site.types[operand];
        if (type.getSort() == Type.OBJECT
                && (type.getInternalName().startsWith("java/")
                        || site.subject.hierarchy.isSubtype(type.getInternalName(), "java/lang/Throwable"))
                && !ForeignArguments.isValue(type.getInternalName())) {
            site.before.load(operand).call(Hook.KEPT);
        }
    }
}
