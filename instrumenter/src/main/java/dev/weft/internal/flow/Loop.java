package dev.weft.internal.flow;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/** A natural loop: a header, and the instructions that can only be reached through it and lead back to it. */
public final class Loop implements Opcodes {
    private final ControlFlowGraph graph;
    private final int header;
    private final BitSet body;
    private final BitSet assigned = new BitSet();
    private final List<AbstractInsnNode> instructions = new ArrayList<>();

    Loop(ControlFlowGraph graph, int header, BitSet body) {
        this.graph = graph;
        this.header = header;
        this.body = body;
        for (int i = body.nextSetBit(0); i >= 0; i = body.nextSetBit(i + 1)) {
            AbstractInsnNode at = graph.code[i];
            instructions.add(at);
            if (at instanceof IincInsnNode step) {
                assigned.set(step.var);
            } else if (at.getOpcode() >= ISTORE && at.getOpcode() <= ASTORE) {
                assigned.set(((VarInsnNode) at).var);
            }
        }
    }

    int size() {
        return instructions.size();
    }

    public AbstractInsnNode header() {
        return graph.code[header];
    }

    /** In the order of the code. */
    public List<AbstractInsnNode> instructions() {
        return instructions;
    }

    public boolean contains(AbstractInsnNode instruction) {
        return body.get(graph.indexOf(instruction));
    }

    /** Whether a variable that the loop reads has the same value throughout. */
    public boolean keeps(int variable) {
        return !assigned.get(variable);
    }

    /** Whether every cycle in it passes its header. */
    public boolean isInnermost() {
        BitSet passed = new BitSet();
        int[] entered = new int[graph.code.length];
        List<Integer> ready = new ArrayList<>(List.of(header));
        while (!ready.isEmpty()) {
            int at = ready.remove(ready.size() - 1);
            passed.set(at);
            for (int next : graph.successors.get(at)) {
                if (next != header
                        && body.get(next)
                        && ++entered[next] == graph.predecessors.get(next).size()) {
                    ready.add(next);
                }
            }
        }
        return passed.equals(body);
    }

    /** Returns the instruction before which code runs once on each entry to the loop, or null if there is none. */
    public @Nullable AbstractInsnNode preheader() {
        List<Integer> entries = new ArrayList<>();
        for (int from : graph.predecessors.get(header)) {
            if (!body.get(from)) {
                entries.add(from);
            }
        }
        AbstractInsnNode head = graph.code[header];
        if (entries.size() != (header == 0 ? 0 : 1) || isEdgeOfHandler(head)) {
            return null;
        } else if (header == 0) {
            return head;
        }
        AbstractInsnNode entry = graph.code[entries.get(0)];
        if (entry.getOpcode() == GOTO) {
            return entry;
        }
        return entry.getNext() == head && ControlFlowGraph.fallsThrough(entry) ? head : null;
    }

    /** Code before the header must not fall under a handler whose stack map knows nothing of it. */
    private boolean isEdgeOfHandler(AbstractInsnNode head) {
        for (TryCatchBlockNode block : graph.method.tryCatchBlocks) {
            if (block.end == head || block.handler == head) {
                return true;
            }
        }
        return !(head instanceof LabelNode);
    }

    /** Whether no iteration gets back to the header without passing the instruction. */
    public boolean alwaysPasses(AbstractInsnNode instruction) {
        BitSet reached = reachedWithout(instruction);
        for (int from : graph.predecessors.get(header)) {
            if (reached.get(from)) {
                return false;
            }
        }
        return true;
    }

    /** Whether an iteration can only get to {@code later} by passing {@code earlier}. */
    public boolean dominates(AbstractInsnNode earlier, AbstractInsnNode later) {
        return !reachedWithout(earlier).get(graph.indexOf(later));
    }

    /** Whether it can only be left at {@code test}, or by an exception that the method does not catch. */
    public boolean isOnlyLeftAt(AbstractInsnNode test) {
        for (int at = body.nextSetBit(0); at >= 0; at = body.nextSetBit(at + 1)) {
            for (int next : graph.successors.get(at)) {
                if (!body.get(next) && graph.code[at] != test) {
                    return false;
                }
            }
        }
        return true;
    }

    private BitSet reachedWithout(AbstractInsnNode instruction) {
        int avoided = graph.indexOf(instruction);
        BitSet reached = new BitSet();
        for (List<Integer> open = new ArrayList<>(List.of(header)); !open.isEmpty(); ) {
            int at = open.remove(open.size() - 1);
            if (at != avoided && body.get(at) && !reached.get(at)) {
                reached.set(at);
                open.addAll(graph.successors.get(at));
            }
        }
        return reached;
    }

    /** Names it by the index of its header. */
    @Override
    public String toString() {
        return "loop at " + header;
    }
}
