package dev.weft.internal.code;

import dev.weft.internal.classes.ClassInfo;
import dev.weft.internal.classes.Declaration;
import dev.weft.internal.flow.Access;
import dev.weft.internal.flow.Flow;
import dev.weft.internal.flow.MethodFlow;
import dev.weft.internal.flow.Slot;
import java.util.Objects;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Reports each place where an array is made, gets a holder, or goes under a type that hides it, so that the runtime
 * knows which arrays have one holder only. Variables, arguments and results of array type hold nothing. The stack is
 * unchanged.
 */
final class ArrayHolders implements Opcodes {
    private ArrayHolders() {}

    /** Notes a row that is made for an array literal. With no hook at all it has that one holder. */
    static void findLiteralRow(InstructionSite site) {
        if (site.opcode() == AASTORE && isLiteralRow(site)) {
            site.body.literalRows.add(Objects.requireNonNull(site.operand(2).creator()));
        }
    }

    /** Marks where each array is pushed that a call takes under a type which hides it. Must come before any rewrite of the method. */
    static void findHiddenArguments(InstructionSite site, MethodFlow flow) {
        for (int operand = 0; site.instruction instanceof MethodInsnNode && operand < site.types.length; operand++) {
            Slot argument = site.operand(operand);
            if (argument.local() == Slot.NOWHERE && argument.widensTo(Slot.dimensionsOf(site.types[operand]))) {
                site.mark(operand, flow);
            }
        }
    }

    private static boolean isLiteralRow(InstructionSite site) {
        Slot row = site.operand(2);
        Slot rows = site.operand(0);
        return row.creator() != null
                && rows.creator() != null
                && row.mayBeArray()
                && !row.widensTo(rows.dimensions() - 1);
    }

    static void apply(InstructionSite site) {
        switch (site.opcode()) {
            case NEWARRAY, ANEWARRAY, MULTIANEWARRAY -> {
                if (!site.body.literalRows.contains(site.instruction)) {
                    site.after.op(DUP).call(Hook.ARRAY_MADE);
                }
            }
            case PUTFIELD -> putField(site, (FieldInsnNode) site.instruction);
            case AASTORE -> putElement(site);
            case ARETURN -> passAs(site, 0, Slot.dimensionsOf(Type.getReturnType(site.body.method.desc)));
            case PUTSTATIC -> {
                if (!ClassInfo.isCompilersTable(((FieldInsnNode) site.instruction).name)) {
                    passAs(site, 0, 0);
                }
            }
            case INVOKEDYNAMIC -> capture(site, (InvokeDynamicInsnNode) site.instruction);
            case INVOKEVIRTUAL, INVOKESPECIAL, INVOKESTATIC, INVOKEINTERFACE ->
                call(site, (MethodInsnNode) site.instruction);
            default -> {}
        }
    }

    /** Reports the operand if a type of so few dimensions would hide it. Returns whether it did. */
    private static boolean passAs(InstructionSite site, int operand, int dimensions) {
        boolean hidden = site.operand(operand).widensTo(dimensions);
        if (hidden) {
            site.report(operand, Hook.ESCAPES);
        }
        return hidden;
    }

    private static void capture(InstructionSite site, InvokeDynamicInsnNode call) {
        if (DynamicCalls.isOfJdk(call)) {
            return;
        }
        boolean holds = isScheduled(site.subject, call);
        for (int operand = 0; operand < site.types.length; operand++) {
            if (!passAs(site, operand, holds ? Slot.dimensionsOf(site.types[operand]) : 0)
                    && holds
                    && site.operand(operand).mayBeArray()) {
                site.before.load(operand).call(Hook.CAPTURED);
            }
        }
    }

    /** Whether only an event ever holds a lambda, so that it runs once, under the lock of that event's process. */
    private static boolean isScheduled(Subject subject, InvokeDynamicInsnNode call) {
        MethodInsnNode taker = DynamicCalls.isLambda(call) ? DynamicCalls.takerOf(subject, call) : null;
        return taker != null
                && !subject.strategy.meetsStubs()
                && (taker.name.equals("schedule") || taker.name.equals("scheduleAt"))
                && taker.desc.startsWith("(DLjava/lang/Runnable;)");
    }

    private static void putField(InstructionSite site, FieldInsnNode field) {
        if (!site.operand(1).mayBeArray() && field.desc.charAt(0) != '[') {
            return;
        }
        Declaration target = site.subject.hierarchy.field(field.owner, field.name, field.desc);
        boolean guards =
                target == null || (target.origin().woven() && !target.owner().isRecord());
        if (!passAs(site, 1, guards ? Slot.dimensionsOf(site.types[1]) : 0)
                && site.operand(1).mayBeArray()) {
            if (site.operand(0).access() == Access.FRESH && site.operand(0).self()) {
                site.before.op(ACONST_NULL);
            } else {
                site.before.load(0);
            }
            site.before.load(1).call(Hook.STORED);
        }
    }

    private static void putElement(InstructionSite site) {
        Slot rows = site.operand(0);
        int dimensions = rows.dimensions() == Slot.NULL || rows.disguised() ? 0 : Math.max(0, rows.dimensions() - 1);
        if (!passAs(site, 2, dimensions) && site.operand(2).mayBeArray() && !isLiteralRow(site)) {
            site.before.load(0).load(2).call(Hook.STORED_ROW);
        }
    }

    private static void call(InstructionSite site, MethodInsnNode call) {
        if (Flow.copiesFirstOperand(call) || (call.owner.equals("java/lang/System") && call.name.equals("arraycopy"))) {
            if (site.operand(0).widensTo(1)) {
                copyRows(site, call);
            }
        } else if (!JdkTables.BORROWS.contains(call)) {
            for (int operand = site.opcode() == INVOKESTATIC ? 0 : 1; operand < site.types.length; operand++) {
                passAs(site, operand, Slot.dimensionsOf(site.types[operand]));
            }
        }
        if (Flow.copiesFirstOperand(call)
                || Flow.makesArrayByReflection(call)
                || (Type.getReturnType(call.desc).getSort() == Type.ARRAY && JdkTables.NEW_ARRAYS.contains(call))) {
            site.after.op(DUP).call(Hook.ARRAY_MADE);
        }
    }

    /** The source of {@code arraycopy} lies too deep in the stack to be reached without a variable. */
    private static void copyRows(InstructionSite site, MethodInsnNode call) {
        if (call.name.equals("arraycopy")
                && !site.body.speculative
                && site.operand(0).local() == Slot.NOWHERE) {
            Repeatability.redirect(call, Hook.COPY_ROWS);
        } else {
            site.before.load(0).call(Hook.COPIED);
        }
    }
}
