package dev.weft.internal.code;

import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodInsnNode;

/** Guards the reflective calls that a speculative event may make, and those that define classes. The stack is unchanged. */
final class ReflectiveCalls implements Opcodes {
    private static final CallTable FIELD_ACCESSES = new CallTable("""
            java/util/concurrent/atomic/AtomicIntegerFieldUpdater,AtomicLongFieldUpdater,AtomicReferenceFieldUpdater get set lazySet compareAndSet weakCompareAndSet increment decrement addAndGet
            sun/misc/Unsafe compareAndSwap getLongVolatile getObjectVolatile""");

    private ReflectiveCalls() {}

    /** Returns whether the call needs no other guard. */
    static boolean guard(InstructionSite site, MethodInsnNode call) {
        if (site.subject.strategy.meetsStubs()) {
            return false;
        } else if (call.owner.equals("java/lang/reflect/Method") && call.name.equals("invoke")) {
            site.before.load(0).load(1).load(2).call(Hook.INVOKES_METHOD);
            return true;
        } else if (FIELD_ACCESSES.contains(call)
                && !call.desc.contains("Operator;")
                && call.desc.startsWith("(Ljava/lang/Object;")) {
            boolean reads = call.name.startsWith("get") && !call.name.startsWith("getAnd");
            site.before.load(1).push(reads ? 0 : 1).call(Hook.UPDATES_FIELD);
            return true;
        }
        return false;
    }

    /** Returns whether the class that a call defines is dealt with. */
    static boolean defineClass(InstructionSite site, MethodInsnNode call) {
        if (site.subject.strategy.meetsStubs()) {
            return false;
        } else if (call.name.startsWith("defineHiddenClass")) {
            site.before.load(0).load(1).call(Hook.HIDDEN).replace(1);
        } else if (call.name.equals("metafactory")) {
            site.before.load(0).load(2).load(4).call(Hook.MAKES_LAMBDA);
        }
        return !call.name.equals("altMetafactory");
    }

    /** The owner is given by its end, as a library is often packed under another name. */
    static void replaceCacheLookUp(InstructionSite site) {
        if (site.instruction instanceof MethodInsnNode call
                && call.name.equals("getUnchecked")
                && site.body.method.name.equals("flattenHierarchy")
                && site.subject.node.name.endsWith("/eventbus/SubscriberRegistry")) {
            Repeatability.redirect(call, Hook.SUPERTYPES);
        }
    }

    /** Scala orders the stores to each list cell through a method handle, which only finds this. */
    static void replaceFence(InstructionSite site) {
        if (site.instruction instanceof MethodInsnNode call
                && call.owner.equals("scala/runtime/Statics")
                && call.name.equals("releaseFence")) {
            call.owner = "java/lang/invoke/VarHandle";
        }
    }
}
