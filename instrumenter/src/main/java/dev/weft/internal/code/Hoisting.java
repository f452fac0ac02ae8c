package dev.weft.internal.code;

import dev.weft.internal.flow.Flow;
import dev.weft.internal.flow.Slot;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Moves the barriers of an array out of a loop that keeps it in one variable. A barrier in the loop costs little by
 * itself, but its slow path is a call, around which the JIT compiler neither unrolls nor keeps values in registers.
 */
final class Hoisting implements Opcodes {
    private final Body body;
    private final Map<Loop, InsnList> preludes = new LinkedHashMap<>();

    /** The loops and variables whose read, or write, is in a prelude already. */
    private final Set<List<Object>> hoisted = new HashSet<>();

    private Hoisting(Body body) {
        this.body = body;
    }

    /** Must come before any other change to the code. */
    static void apply(Body body, List<Site> sites) {
        Hoisting hoisting = new Hoisting(body);
        List<Loop> loops = null;
        for (Site site : sites) {
            if (ElementBarriers.isNeeded(site) && site.operand(0).local() != Slot.NOWHERE) {
                loops = loops == null ? Loop.all(body.method) : loops;
                site.guarded = hoisting.hoist(site, loops);
            }
        }
        for (Map.Entry<Loop, InsnList> prelude : hoisting.preludes.entrySet()) {
            body.method.instructions.insertBefore(prelude.getKey().head, prelude.getValue());
        }
    }

    private boolean hoist(Site site, List<Loop> loops) {
        for (Loop loop : loops) {
            if (loop.contains(site.instruction) && loop.keeps(site.operand(0).local())) {
                if (Flow.isArrayLoad(site.opcode())) {
                    add(loop, site, Hook.ARRAY_READ);
                    return true;
                } else if (hoistWrite(site, loop)) {
                    return true;
                }
            }
        }
        return false;
    }

    /**
     * Saves at once all that {@code for (; i < bound; i++) array[i] = ...} will write. The loop has no calls, as one could
     * shift or mark the array in the middle of those writes.
     */
    private boolean hoistWrite(Site site, Loop loop) {
        if (!(loop.end instanceof JumpInsnNode end) || !Polls.isCounted(body.method.instructions, end)) {
            return false;
        }
        AbstractInsnNode first = loop.head;
        while (first.getOpcode() < 0) {
            first = first.getNext();
        }
        int counter = ((VarInsnNode) first).var;
        AbstractInsnNode bound = bound(first.getNext(), loop, site.operand(0).local());
        if (bound == null || site.operand(1).local() != counter || !runsEveryTime(site.instruction, loop, first)) {
            return false;
        }
        add(loop, site, Hook.WRITE_RANGE, new VarInsnNode(ILOAD, counter), bound);
        return true;
    }

    /** Returns an instruction that pushes the loop's bound and cannot fail, or null if there is none. */
    private static @Nullable AbstractInsnNode bound(AbstractInsnNode push, Loop loop, int array) {
        AbstractInsnNode next = push.getNext();
        if (next.getOpcode() == IF_ICMPGE) {
            return push instanceof VarInsnNode load && !loop.keeps(load.var) ? null : push.clone(Map.of());
        }
        boolean ownLength = next.getOpcode() == ARRAYLENGTH && push instanceof VarInsnNode load && load.var == array;
        return ownLength ? new LdcInsnNode(Integer.MAX_VALUE) : null;
    }

    /** Otherwise much might be saved for nothing, or an event would run alone for a write that it never makes. */
    private static boolean runsEveryTime(AbstractInsnNode store, Loop loop, AbstractInsnNode first) {
        AbstractInsnNode test = first;
        while (test.getOpcode() != IF_ICMPGE) {
            test = test.getNext();
        }
        boolean passed = false;
        for (AbstractInsnNode at = test.getNext(); at != loop.end; at = at.getNext()) {
            passed |= at == store;
            if (at.getOpcode() >= IRETURN && at.getOpcode() <= RETURN) {
                return false;
            }
            for (LabelNode target : Loop.targets(at)) {
                if (!passed || !loop.contains(target)) {
                    return false;
                }
            }
        }
        return true;
    }

    private void add(Loop loop, Site site, Hook hook, AbstractInsnNode... arguments) {
        int array = site.operand(0).local();
        if (!hoisted.add(List.of(loop, array, hook))) {
            return;
        }
        preludes.putIfAbsent(loop, new InsnList());
        InsnList prelude = Objects.requireNonNull(preludes.get(loop));
        prelude.add(new VarInsnNode(ALOAD, array));
        for (AbstractInsnNode argument : arguments) {
            prelude.add(argument);
        }
        prelude.add(body.loadContext());
        prelude.add(hook.call());
    }
}
