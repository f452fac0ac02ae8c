package dev.weft.internal.code;

import dev.weft.internal.plan.BarrierPlan;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/** The method being woven, and the local variables that weaving adds after its own. */
final class Body implements Opcodes {
    private static final int SHORT_INSTRUCTIONS = 40;

    final Subject subject;
    final MethodNode method;

    /** False if the method only ever runs for good, so that it needs no barriers and its context is null. */
    final boolean speculative;

    /** Whether its updates and its output may be deferred. */
    boolean defers;

    /** Code that runs first, after the context is fetched. */
    final InsnList entry = new InsnList();

    /** Array creations that need no hook, because they are rows of an array literal. */
    final Set<AbstractInsnNode> literalRows = new HashSet<>();

    /** The {@code new} instructions whose object is on top of the stack, and nowhere else, after its constructor. */
    final Set<AbstractInsnNode> plainCreations = new HashSet<>();

    /** The instructions that may be rewritten, in order. */
    final List<InstructionSite> sites = new ArrayList<>();

    final List<OperandMark> marks = new ArrayList<>();
    final BarrierPlan plan;
    final StackMaps maps = new StackMaps();

    /** Whether it is short enough to become part of its callers' loops. */
    final boolean isShort;

    private final Map<LabelNode, LoopSplitter> splitters = new LinkedHashMap<>();
    private final int context;
    private final int kept;
    private final int firstTemporary;
    private boolean hasExit;
    private boolean contextUsed;
    private @Nullable String keptType;

    Body(Subject subject, MethodNode method, boolean speculative, BarrierPlan plan) {
        this.plan = plan;
        isShort = method.instructions.size() <= SHORT_INSTRUCTIONS && !hasSubroutine(method);
        this.subject = subject;
        this.method = method;
        this.speculative = speculative;
        context = method.maxLocals;
        kept = speculative ? context + 1 : context;
        boolean mayKeep = speculative || method.name.equals("<clinit>") || (method.access & ACC_SYNCHRONIZED) != 0;
        firstTemporary = mayKeep ? kept + 1 : kept;
    }

    private static boolean hasSubroutine(MethodNode method) {
        for (AbstractInsnNode instruction : method.instructions) {
            if (instruction.getOpcode() == JSR) {
                return true;
            }
        }
        return false;
    }

    AbstractInsnNode loadContext() {
        contextUsed |= speculative;
        return speculative ? new VarInsnNode(ALOAD, context) : new InsnNode(ACONST_NULL);
    }

    LoopSplitter splitterOf(BarrierPlan.Split split) {
        LoopSplitter splitter = splitters.get(split.header());
        if (splitter == null) {
            splitter = new LoopSplitter(split);
            splitters.put(split.header(), splitter);
        }
        return splitter;
    }

    /** The first variable that is only used between two of the method's own instructions. */
    int firstTemporary() {
        return firstTemporary;
    }

    /**
     * Keeps the value that {@link #entry} leaves on the stack, and hands it to {@code exit} however the method ends.
     *
     * @param enter takes a copy of the value, if it is not null
     */
    void bracket(String type, @Nullable AbstractInsnNode enter, AbstractInsnNode exit) {
        keptType = type;
        if (enter != null) {
            entry.add(new InsnNode(DUP));
        }
        entry.add(new VarInsnNode(ASTORE, kept));
        if (enter != null) {
            entry.add(enter);
        }
        onExit(new VarInsnNode(ALOAD, kept), exit);
    }

    /**
     * Hands what {@code load} pushes to {@code exit} however the method ends, from where {@link #entry} ends now.
     *
     * @param locals the types of the method's own variables that this needs
     */
    void onExit(AbstractInsnNode load, AbstractInsnNode exit, Object... locals) {
        hasExit = true;
        InsnList code = method.instructions;
        for (AbstractInsnNode instruction : code.toArray()) {
            if (instruction.getOpcode() >= IRETURN && instruction.getOpcode() <= RETURN) {
                code.insertBefore(instruction, load.clone(Map.of()));
                code.insertBefore(instruction, exit.clone(Map.of()));
            }
        }
        LabelNode start = new LabelNode();
        LabelNode handler = new LabelNode();
        entry.add(start);
        code.add(handler);
        if (subject.hasFrames()) {
            code.add(new FrameNode(F_NEW, locals.length, locals, 1, new Object[] {"java/lang/Throwable"}));
        }
        code.add(load);
        code.add(exit);
        code.add(new InsnNode(ATHROW));
        method.tryCatchBlocks.add(new TryCatchBlockNode(start, handler, handler, null));
    }

    /** Puts the entry code in place and declares the added variables in every frame. */
    void finish() {
        if (contextUsed) {
            entry.insert(new VarInsnNode(ASTORE, context));
            entry.insert(Hook.CONTEXT.call());
            if (plan.hasHotSites()) {
                entry.insert(testOfThread());
            }
        }
        if (entry.size() == 0) {
            maps.complete(subject, method);
            return;
        }
        int firstLine = 0;
        for (AbstractInsnNode instruction : method.instructions) {
            if (instruction instanceof FrameNode frame && (contextUsed || keptType != null)) {
                declareVariables(frame);
            } else if (instruction instanceof LineNumberNode line && firstLine == 0) {
                firstLine = line.line;
            }
        }
        if (firstLine > 0 && !speculative && !hasExit) {
            // So that the cause of running alone has a line. Elsewhere a second entry would double breakpoints.
            LabelNode start = new LabelNode();
            entry.insert(new LineNumberNode(firstLine, start));
            entry.insert(start);
        }
        method.instructions.insert(entry);
        maps.complete(subject, method);
        for (LoopSplitter splitter : splitters.values()) {
            splitter.split(method, context, subject.hasFrames());
        }
    }

    /**
     * A branch that does nothing. Where it has never been taken, the JIT compiler learns that the context is not null, in this
     * method and all that it inlines. The same test in the hook tells it nothing, as all code shares its profile.
     */
    private InsnList testOfThread() {
        InsnList code = new InsnList();
        LabelNode end = maps.join();
        code.add(Hook.IS_OFF_WORKER.call());
        code.add(new JumpInsnNode(IFEQ, end));
        code.add(new InsnNode(NOP));
        code.add(end);
        return code;
    }

    private void declareVariables(FrameNode frame) {
        List<Object> locals = StackMaps.padded(frame.local, context);
        if (speculative) {
            locals.add(contextUsed ? Hook.CONTEXT_CLASS : TOP);
        }
        if (keptType != null) {
            locals.add(keptType);
        }
        frame.local = locals;
    }
}
