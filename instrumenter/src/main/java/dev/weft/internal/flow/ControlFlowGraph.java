package dev.weft.internal.flow;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/**
 * The edges between a method's instructions, which it knows by their indexes, and its natural loops. It assumes no
 * compiler's layout. It is only valid until the code changes.
 */
public final class ControlFlowGraph implements Opcodes {
    final MethodNode method;
    final AbstractInsnNode[] code;
    final List<List<Integer>> successors = new ArrayList<>();
    final List<List<Integer>> predecessors = new ArrayList<>();
    private final List<Loop> loops = new ArrayList<>();

    /** Most methods have no loop, and get no edges. Nor does one with subroutines. */
    public ControlFlowGraph(MethodNode method) {
        this.method = method;
        code = method.instructions.toArray();
        if (mayLoop(method) && !hasSubroutines(method)) {
            connect();
            findLoops();
        }
    }

    /** Whether any jump goes back. */
    public static boolean mayLoop(MethodNode method) {
        for (AbstractInsnNode instruction : method.instructions) {
            if (jumpsBack(method, instruction)) {
                return true;
            }
        }
        return false;
    }

    public static boolean jumpsBack(MethodNode method, AbstractInsnNode instruction) {
        for (LabelNode target : targets(instruction)) {
            if (method.instructions.indexOf(target) <= method.instructions.indexOf(instruction)) {
                return true;
            }
        }
        return false;
    }

    private static boolean hasSubroutines(MethodNode method) {
        for (AbstractInsnNode instruction : method.instructions) {
            if (instruction.getOpcode() == JSR) {
                return true;
            }
        }
        return false;
    }

    /** Returns where an instruction may jump to. */
    public static List<LabelNode> targets(AbstractInsnNode instruction) {
        if (instruction instanceof JumpInsnNode jump) {
            return List.of(jump.label);
        } else if (instruction instanceof TableSwitchInsnNode table) {
            return with(table.dflt, table.labels);
        }
        return instruction instanceof LookupSwitchInsnNode lookup ? with(lookup.dflt, lookup.labels) : List.of();
    }

    private static List<LabelNode> with(LabelNode label, List<LabelNode> others) {
        List<LabelNode> all = new ArrayList<>(others);
        all.add(label);
        return all;
    }

    static boolean fallsThrough(AbstractInsnNode instruction) {
        int opcode = instruction.getOpcode();
        return opcode != GOTO && opcode != ATHROW && (opcode < TABLESWITCH || opcode > RETURN);
    }

    int indexOf(AbstractInsnNode instruction) {
        return method.instructions.indexOf(instruction);
    }

    /** The outer come before the inner. */
    public List<Loop> loops() {
        return loops;
    }

    /** Returns the smallest loop around an instruction, or null. */
    public @Nullable Loop loopOf(AbstractInsnNode instruction) {
        for (int i = loops.size() - 1; i >= 0; i--) {
            if (loops.get(i).contains(instruction)) {
                return loops.get(i);
            }
        }
        return null;
    }

    private void connect() {
        for (int i = 0; i < code.length; i++) {
            successors.add(new ArrayList<>(2));
            predecessors.add(new ArrayList<>(2));
        }
        for (int i = 0; i < code.length; i++) {
            if (fallsThrough(code[i]) && i + 1 < code.length) {
                connect(i, i + 1);
            }
            for (LabelNode target : targets(code[i])) {
                connect(i, indexOf(target));
            }
        }
        for (TryCatchBlockNode block : method.tryCatchBlocks) {
            for (int i = indexOf(block.start); i < indexOf(block.end); i++) {
                connect(i, indexOf(block.handler));
            }
        }
    }

    private void connect(int from, int to) {
        successors.get(from).add(to);
        predecessors.get(to).add(from);
    }

    private void findLoops() {
        for (Map.Entry<Integer, List<Integer>> edges : retreatingEdges().entrySet()) {
            BitSet body = bodyOf(edges.getKey(), edges.getValue());
            if (body != null) {
                int place = 0;
                while (place < loops.size() && loops.get(place).size() >= body.cardinality()) {
                    place++;
                }
                loops.add(place, new Loop(this, edges.getKey(), body));
            }
        }
    }

    /** Returns the sources of the edges that a depth-first search finds to lead to an ancestor, by that ancestor. */
    private Map<Integer, List<Integer>> retreatingEdges() {
        Map<Integer, List<Integer>> edges = new TreeMap<>();
        int[] visited = new int[code.length];
        BitSet seen = new BitSet();
        BitSet open = new BitSet();
        int[] stack = new int[code.length];
        for (int top = 0; top >= 0; ) {
            int at = stack[top];
            seen.set(at);
            open.set(at);
            if (visited[at] == successors.get(at).size()) {
                open.clear(at);
                top--;
                continue;
            }
            int next = successors.get(at).get(visited[at]++);
            if (open.get(next)) {
                List<Integer> sources = edges.getOrDefault(next, new ArrayList<>());
                sources.add(at);
                edges.put(next, sources);
            } else if (!seen.get(next)) {
                stack[++top] = next;
            }
        }
        return edges;
    }

    /** Returns what leads to the sources without passing the header, or null if the method's entry does. */
    private @Nullable BitSet bodyOf(int header, List<Integer> sources) {
        BitSet body = new BitSet();
        body.set(header);
        for (List<Integer> open = new ArrayList<>(sources); !open.isEmpty(); ) {
            int at = open.remove(open.size() - 1);
            if (!body.get(at)) {
                body.set(at);
                open.addAll(predecessors.get(at));
            }
        }
        return header != 0 && body.get(0) ? null : body;
    }
}
