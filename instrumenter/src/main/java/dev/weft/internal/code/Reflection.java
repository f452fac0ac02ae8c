package dev.weft.internal.code;

import dev.weft.internal.flow.Flow;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;

/** Passes what reflection finds through {@code Mirror}, and reports the arrays that it takes or gives unseen. */
final class Reflection implements Opcodes {
    private Reflection() {}

    static void apply(InstructionSite site) {
        if (!(site.instruction instanceof MethodInsnNode call)) {
            return;
        }
        if (call.name.equals("getClass") && call.desc.equals("()Ljava/lang/Class;")) {
            if (!site.operand(0).self()
                    && !site.operand(0).mayBeArray()
                    && call.getNext().getOpcode() != POP) {
                site.after.call(Hook.TYPE);
            }
        } else if (call.owner.equals("java/lang/Class")) {
            hideWeaving(site, call);
        } else if (call.name.startsWith("read") && call.desc.equals("()Ljava/lang/Object;")) {
            // An inner call would walk a graph that is still being read.
            boolean inner = site.body.method.desc.startsWith("(Ljava/io/ObjectInput")
                    && site.body.method.name.startsWith("read");
            if (!inner && site.subject.hierarchy.isSubtype(call.owner, "java/io/ObjectInput")) {
                site.after.op(DUP).call(Hook.DESERIALIZED);
            }
        } else if (reachesFields(call.owner)) {
            reportArrays(site, call);
        }
    }

    private static void hideWeaving(InstructionSite site, MethodInsnNode call) {
        switch (call.name) {
            case "getName", "getTypeName" -> site.after.call(Hook.NAME);
            case "getSuperclass" -> site.after.call(Hook.TYPE);
            case "getGenericSuperclass" -> site.after.call(Hook.GENERIC_TYPE);
            case "getDeclaredFields" -> site.after.call(Hook.FIELDS);
            case "getDeclaredConstructors" -> site.after.call(Hook.CONSTRUCTORS);
            case "getDeclaredMethods", "getMethods" -> site.after.call(Hook.METHODS);
            case "getInterfaces" -> site.after.call(Hook.INTERFACES);
            case "getGenericInterfaces" -> site.after.call(Hook.GENERIC_INTERFACES);
            default -> {}
        }
    }

    private static boolean reachesFields(String owner) {
        return owner.startsWith("java/lang/reflect/")
                || isHandle(owner)
                || owner.equals("sun/misc/Unsafe")
                || owner.equals("java/util/concurrent/atomic/AtomicReferenceFieldUpdater");
    }

    private static boolean isHandle(String owner) {
        return owner.equals("java/lang/invoke/VarHandle") || owner.equals("java/lang/invoke/MethodHandle");
    }

    private static void reportArrays(InstructionSite site, MethodInsnNode call) {
        Type result = Type.getReturnType(call.desc);
        boolean handle = isHandle(call.owner);
        for (int operand = 1; handle && operand < site.types.length; operand++) {
            if (site.types[operand].getSort() == Type.ARRAY) {
                site.before.load(operand).call(Hook.ESCAPES);
            }
        }
        if (handle ? result.getSort() >= Type.ARRAY : call.desc.endsWith(")Ljava/lang/Object;")) {
            if (!Flow.makesArrayByReflection(call)) {
                site.after.op(DUP).call(Hook.ESCAPES);
            }
        }
    }
}
