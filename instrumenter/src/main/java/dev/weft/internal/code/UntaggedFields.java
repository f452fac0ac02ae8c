package dev.weft.internal.code;

import dev.weft.internal.classes.ClassInfo;
import dev.weft.internal.classes.Declaration;
import dev.weft.internal.classes.Origin;
import dev.weft.internal.flow.Access;
import dev.weft.internal.plan.BarrierPlan;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldInsnNode;

/** Guards a use of a field that has no planned barrier: one that is final, unknown, or not woven. The stack is unchanged. */
final class UntaggedFields implements Opcodes {
    private UntaggedFields() {}

    /** On one JVM, where a write to an unknown field counts as one to any. */
    static void guard(InstructionSite site) {
        if (site.instruction instanceof FieldInsnNode field && isUnplanned(site)) {
            Declaration target = site.subject.hierarchy.field(field.owner, field.name, field.desc);
            if (target == null && site.opcode() == PUTFIELD) {
                FieldBarriers.mark(site, BarrierPlan.ANY_FIELD);
            }
            guardUse(site, field, target);
        }
    }

    /** On a cluster, where even a final field must be fetched, and an object may leave while its constructor runs. */
    static void fetch(InstructionSite site) {
        if (!(site.instruction instanceof FieldInsnNode field) || !isUnplanned(site)) {
            return;
        }
        Declaration target = site.subject.hierarchy.field(field.owner, field.name, field.desc);
        if (target != null
                && site.opcode() == PUTFIELD
                && site.operand(0).self()
                && site.body.method.name.equals("<init>")) {
            if (target.hasTag()) {
                FieldBarriers.write(site, field.owner, false);
            }
        } else if (!guardUse(site, field, target) && target != null && target.hasTag()) {
            site.before.load(0).call(Hook.FIXED);
        }
    }

    private static boolean isUnplanned(InstructionSite site) {
        return site.opcode() >= GETFIELD
                && site.barriers().isEmpty()
                && site.operand(0).access() != Access.FRESH;
    }

    /** Returns false if the field is one that never changes. */
    private static boolean guardUse(InstructionSite site, FieldInsnNode field, @Nullable Declaration target) {
        boolean write = site.opcode() == PUTFIELD;
        if (target == null) {
            site.before.load(0).call(write ? Hook.WRITE : Hook.READ);
        } else if (write && target.owner().name.startsWith("java/awt/") && !site.subject.strategy.meetsStubs()) {
            site.before.load(0).call(Hook.WRITES).op(POP);
        } else if (write && (target.is(ACC_FINAL) || !target.origin().woven())) {
            site.runAlone(
                    "writes " + target.owner().name.replace('/', '.') + "." + field.name + ", which is not tracked");
        } else if (!ClassInfo.isGuarded(target.access(), field.desc)) {
            return false;
        } else if (target.origin() == Origin.FOREIGN) {
            site.before.load(0).call(Hook.READS).op(POP);
        }
        return true;
    }
}
