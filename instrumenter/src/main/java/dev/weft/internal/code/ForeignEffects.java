package dev.weft.internal.code;

import dev.weft.internal.classes.ClassInfo;
import dev.weft.internal.classes.Declaration;
import dev.weft.internal.classes.Untouched;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Reports the JDK calls that matter even in an event that runs for good. The stack is unchanged. */
final class ForeignEffects {
    private ForeignEffects() {}

    static void apply(InstructionSite site) {
        if (extendsLogging(site)) {
            site.before.call(Hook.EXTENDS_LOGGING);
        }
        if (!(site.instruction instanceof MethodInsnNode call)) {
            return;
        }
        String owner = ownerOf(site, call);
        if (JdkTables.READS_CLOCK.contains(owner, call)) {
            site.before.call(Hook.READS_CLOCK);
        } else if (call.owner.equals("java/util/concurrent/Executor")) {
            site.before.load(0).constant(ForeignCalls.describe(call)).call(Hook.EXECUTES);
        } else if (JdkTables.SHARES_PART.contains(owner, call)) {
            site.before.load(0).call(Hook.WRAPPED);
            (site.types.length > 1 ? site.before.load(1) : site.after.op(Opcodes.DUP)).call(Hook.WRAPPED);
        } else if (JdkTables.STARTS_THREADS.contains(owner, call)) {
            site.before.constant(ForeignCalls.describe(call)).call(Hook.STARTS_THREADS);
        } else if (JdkTables.MAKES_CODE.contains(owner, call) && !ReflectiveCalls.defineClass(site, call)) {
            site.before.constant(ForeignCalls.describe(call)).call(Hook.MAKES_CODE);
        } else if (call.name.equals("<init>")
                && site.operand(0).self()
                && site.subject.hierarchy.isSubtype(owner, "java/io/OutputStream")) {
            site.before.call(Hook.MAKES_OUTPUT_STREAM);
        } else if (JdkTables.WRAPS.contains(owner, call) && !isTwinsConstant(site)) {
            boolean window = call.name.equals("newSetFromMap") || call.name.startsWith("synchronized");
            site.before.load(0).call(window ? Hook.SHOWN : Hook.WRAPPED);
        }
    }

    /** Follows the functions that a model takes out of a collector. */
    static void followCollector(InstructionSite site) {
        if (site.instruction instanceof MethodInsnNode call
                && ownerOf(site, call).equals("java/util/stream/Collector")) {
            switch (call.name) {
                case "accumulator" -> site.after.call(Hook.ACCUMULATOR);
                case "combiner" -> site.after.call(Hook.COMBINER);
                default -> {}
            }
        }
    }

    private static String ownerOf(InstructionSite site, MethodInsnNode call) {
        Declaration target =
                call.owner.startsWith("java/") ? null : site.subject.hierarchy.method(call.owner, call.name, call.desc);
        return target == null ? call.owner : target.owner().name;
    }

    /** Nothing ever writes what a twin's initialiser wraps, and that may run on a worker of any node. */
    private static boolean isTwinsConstant(InstructionSite site) {
        return site.subject.isTwin() && site.body.method.name.equals("<clinit>");
    }

    /** Whether this makes an object or a lambda that a logging library may call with the arguments of a line. */
    private static boolean extendsLogging(InstructionSite site) {
        if (site.instruction instanceof InvokeDynamicInsnNode call && DynamicCalls.isLambda(call)) {
            String type = Type.getReturnType(call.desc).getInternalName();
            return isOfLogging(type) && !type.endsWith("Supplier");
        } else if (site.instruction instanceof MethodInsnNode call
                && call.name.equals("<init>")
                && site.operand(0).self()) {
            for (ClassInfo type : site.subject.hierarchy.supertypes(site.subject.info)) {
                if (isOfLogging(type.name)
                        && !type.is(Opcodes.ACC_ANNOTATION)
                        && !isOfLogging(site.subject.node.name)) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean isOfLogging(String type) {
        return type.startsWith("java/util/logging/") || Untouched.isLogging(type);
    }
}
