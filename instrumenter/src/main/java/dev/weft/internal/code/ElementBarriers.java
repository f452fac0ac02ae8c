package dev.weft.internal.code;

import dev.weft.internal.flow.Access;
import dev.weft.internal.plan.Barrier;
import dev.weft.internal.plan.BarrierPlan;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LabelNode;

/**
 * Checks an array's owner before an element is read, and saves an element before it is written. At a hot site the tests
 * are in line, and the hook is only called if they fail.
 *
 * <pre>array index [value] → array index [value]</pre>
 */
final class ElementBarriers implements Opcodes {
    private ElementBarriers() {}

    static void checkReads(InstructionSite site) {
        for (Barrier barrier : site.barriers()) {
            if (barrier instanceof Barrier.ReadElement read) {
                readElement(site, read.key());
            } else if (barrier instanceof Barrier.PrefetchElements prefetch) {
                site.before.load(0).push(prefetch.place()).call(Hook.PREFETCH);
            }
        }
    }

    /** A stub of an array is filled a part at a time, so the hook needs the index. */
    static void fetch(InstructionSite site) {
        if (site.has(Barrier.ReadElement.class)) {
            site.before.load(0).load(1).call(Hook.ELEMENT);
        }
    }

    private static void readElement(InstructionSite site, int key) {
        if (!site.isHot()) {
            site.before.load(0).call(Hook.ARRAY_READ);
        } else {
            LabelNode end = site.before.skipUnlessSpeculating();
            site.before.load(0).jump(IFNULL, end);
            site.before.load(0).op(ARRAYLENGTH).push(site.opcode() - IALOAD).call(Hook.MAY_GUARD);
            site.before.jump(IFEQ, end);
            skipIfInRegister(site, key, false, end);
            site.before.load(0).push(key).call(Hook.ARRAY_READ_AT).add(end);
        }
    }

    /** Has its test in line if the site is hot. */
    static void saveInLine(InstructionSite site) {
        if (!site.isHot()) {
            saveByCall(site);
            return;
        }
        for (Barrier barrier : site.barriers()) {
            if (barrier instanceof Barrier.WriteElement write) {
                LabelNode end = site.before.skipUnlessSpeculating();
                skipIfInRegister(site, write.key(), true, end);
                site.before
                        .load(0)
                        .load(1)
                        .push(write.key())
                        .call(Hook.ARRAY_WRITE_AT)
                        .add(end);
            }
        }
    }

    static void saveByCall(InstructionSite site) {
        if (site.has(Barrier.WriteElement.class)) {
            site.before.load(0).load(1).call(Hook.ARRAY_WRITE);
        }
    }

    private static void skipIfInRegister(InstructionSite site, int key, boolean saved, LabelNode end) {
        site.before
                .load(0)
                .context()
                .add(register(key, saved))
                .jump(IF_ACMPEQ, end)
                .slowPath(end);
    }

    /** {@code context → array} */
    static FieldInsnNode register(int key, boolean saved) {
        String name = (saved ? "saved" : "checked") + (key & (BarrierPlan.REGISTERS - 1));
        return new FieldInsnNode(GETFIELD, Hook.CONTEXT_CLASS, name, "Ljava/lang/Object;");
    }

    static void read(InstructionSite site, int operand) {
        if (!site.operand(operand).access().covers(Access.READ)) {
            site.before.load(operand).call(Hook.ARRAY_READ);
        }
    }
}
