package dev.weft.internal.code;

import dev.weft.internal.flow.Access;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** In a cluster, reports each store that may keep an object of the JDK's in one that the method has not made. The stack is unchanged. */
final class KeptReferences implements Opcodes {
    private KeptReferences() {}

    static void apply(InstructionSite site) {
        if (!site.subject.clustered() || (site.opcode() != PUTFIELD && site.opcode() != AASTORE)) {
            return;
        }
        int value = site.types.length - 1;
        Type type = site.types[value];
        if (type.getSort() == Type.OBJECT
                && (type.getInternalName().startsWith("java/")
                        || site.subject.hierarchy.isSubtype(type.getInternalName(), "java/lang/Throwable"))
                && !ForeignArguments.isValue(type.getInternalName())
                && site.operand(0).access() != Access.FRESH) {
            site.before.load(value).call(Hook.KEPT);
        }
    }
}
