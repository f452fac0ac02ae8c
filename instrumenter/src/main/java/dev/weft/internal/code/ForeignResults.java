package dev.weft.internal.code;

import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodNode;

/** Guards what a model's function returns, as JDK code that has called it may go on to use that. The stack is unchanged. */
public final class ForeignResults {
    private ForeignResults() {}

    /** Whether a method with this descriptor may return an object of the JDK's that has state. */
    public static boolean needsHook(String descriptor) {
        return descriptor.contains(")Ljava/")
                && !ForeignArguments.isValue(Type.getReturnType(descriptor).getInternalName());
    }

    static void apply(InstructionSite site) {
        MethodNode method = site.body.method;
        if (site.opcode() != Opcodes.ARETURN) {
            return;
        }
        boolean function = method.name.startsWith("lambda$")
                || method.name.startsWith(Added.BRIDGE)
                || method.name.equals("apply");
        if (function && needsHook(method.desc)) {
            site.before.load(0).call(Hook.RETURNED);
        }
        if (method.name.equals("apply")
                && method.desc.equals("(I)Ljava/lang/Object;")
                && site.operand(0).mayBeArray()) {
            // As the generator of toArray, which fills what it is given.
            site.before.load(0).call(Hook.WRITE_ALL);
        }
    }
}
