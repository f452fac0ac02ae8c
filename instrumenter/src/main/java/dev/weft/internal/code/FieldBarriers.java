package dev.weft.internal.code;

import dev.weft.internal.plan.Barrier;
import dev.weft.internal.plan.BarrierPlan;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Checks an object's owner before one of its fields is read, and saves it before one is written. At a hot site the first
 * test is in line, so that the JIT compiler has a profile of that site alone.
 *
 * <pre>object [value] → object [value]</pre>
 */
public final class FieldBarriers implements Opcodes {
    private FieldBarriers() {}

    static void apply(InstructionSite site) {
        if (!(site.instruction instanceof FieldInsnNode field) || site.opcode() < GETFIELD) {
            return;
        }
        for (Barrier barrier : site.barriers()) {
            if (barrier instanceof Barrier.ReadObject read) {
                read(site, field.owner, read.fields(), read.array());
            } else if (barrier instanceof Barrier.WriteObject write) {
                write(site, field.owner, write.inLine());
            } else if (barrier instanceof Barrier.MarkField mark) {
                mark(site, BarrierPlan.numberOf(mark.field()));
            }
        }
    }

    /** Leaves a split loop before a getter whose barrier would fail. That barrier is then known to pass. */
    static void anticipate(InstructionSite site) {
        for (Barrier barrier : site.barriers()) {
            if (barrier instanceof Barrier.AnticipateRead && site.instruction instanceof MethodInsnNode call) {
                LabelNode end = beginTest(site);
                site.before.load(0).add(owner(call.owner)).context().add(home()).jump(IF_ACMPEQ, end);
                site.before.slowPath(end).op(NOP).add(end);
            }
        }
    }

    private static void read(InstructionSite site, String type, List<String> fields, boolean array) {
        LabelNode end = site.isHot() ? beginTest(site) : null;
        if (end != null) {
            site.before
                    .load(0)
                    .add(owner(type))
                    .context()
                    .add(home())
                    .jump(IF_ACMPEQ, end)
                    .slowPath(end);
        }
        site.before.load(0);
        if (!fields.isEmpty()) {
            long numbers = 0;
            for (int i = 0; i < Long.SIZE / Character.SIZE; i++) {
                numbers = numbers << Character.SIZE | BarrierPlan.numberOf(fields.get(i % fields.size()));
            }
            site.before.constant(array ? numbers | Long.MIN_VALUE : numbers);
        }
        String descriptor = fields.isEmpty() ? Added.BARRIER : Added.FIELDS_BARRIER;
        site.before.context().add(new MethodInsnNode(INVOKESTATIC, type, Added.READ, descriptor));
        endTest(site, end);
    }

    static void write(InstructionSite site, String type, boolean inLine) {
        LabelNode end = inLine ? beginTest(site) : null;
        if (end != null) {
            site.before.load(0).add(new MethodInsnNode(INVOKEVIRTUAL, type, Added.STAMP, "()J"));
            site.before.context().add(stamp()).op(LCMP).jump(IFEQ, end).slowPath(end);
        }
        site.before.load(0).context().add(new MethodInsnNode(INVOKESTATIC, type, Added.WRITE, Added.BARRIER));
        endTest(site, end);
    }

    static void mark(InstructionSite site, int field) {
        LabelNode end = site.isHot() ? site.before.skipUnlessSpeculating() : null;
        if (end != null) {
            site.before.push(field).call(Hook.IS_MARKED).jump(IFNE, end).slowPath(end);
        }
        site.before.push(field).call(Hook.MARK);
        endTest(site, end);
    }

    /** A null is left for the instruction to report. */
    private static LabelNode beginTest(InstructionSite site) {
        LabelNode end = site.before.skipUnlessSpeculating();
        if (!site.operand(0).self()) {
            site.before.load(0).jump(IFNULL, end);
        }
        return end;
    }

    private static void endTest(InstructionSite site, @Nullable LabelNode end) {
        if (end != null) {
            site.before.add(end);
        }
    }

    /** {@code object → owner} */
    static MethodInsnNode owner(String type) {
        return new MethodInsnNode(INVOKEVIRTUAL, type, Added.OWNER, "()Ljava/lang/Object;");
    }

    /** {@code context → owner} */
    public static FieldInsnNode home() {
        return new FieldInsnNode(GETFIELD, Hook.CONTEXT_CLASS, "home", "Ljava/lang/Object;");
    }

    /** {@code context → stamp} */
    public static FieldInsnNode stamp() {
        return new FieldInsnNode(GETFIELD, Hook.CONTEXT_CLASS, "stamp", "J");
    }
}
