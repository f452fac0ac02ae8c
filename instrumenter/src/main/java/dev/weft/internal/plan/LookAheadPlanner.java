package dev.weft.internal.plan;

import dev.weft.internal.classes.ClassInfo;
import dev.weft.internal.classes.Declaration;
import dev.weft.internal.classes.Hierarchy;
import dev.weft.internal.classes.Origin;
import dev.weft.internal.flow.InductionVariable;
import dev.weft.internal.flow.Loop;
import dev.weft.internal.flow.MethodFlow;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.SourceInterpreter;
import org.objectweb.asm.tree.analysis.SourceValue;

/**
 * Finds the look-ups in a counted loop whose keys can be computed ahead of it. Barriers make an iteration so long that its cache
 * misses no longer overlap with the next one's, so a short loop without barriers takes them first.
 *
 * <p>A <em>slice</em> is the straight code that computes one value from the counter and the variables that the loop keeps. It
 * only loads and computes, so a stale value or an exception in it can cost nothing but time.
 */
final class LookAheadPlanner implements Opcodes {
    private static final int LONGEST_SLICE = 48;
    private static final int MOST_LOADS = 3;
    private static final Set<String> TABLES = Set.of("java/util/Map", "java/util/HashMap", "java/util/LinkedHashMap");
    private static final Set<String> SETS = Set.of("java/util/Set", "java/util/HashSet", "java/util/LinkedHashSet");
    private static final Set<String> TABLE_LOOK_UPS = Set.of(
            "get",
            "getOrDefault",
            "containsKey",
            "put",
            "putIfAbsent",
            "remove",
            "merge",
            "compute",
            "computeIfAbsent",
            "computeIfPresent");
    private static final Set<String> SET_LOOK_UPS = Set.of("contains", "add", "remove");
    private static final Set<String> ARITHMETIC = Set.of(
            "java/lang/Math.floorMod",
            "java/lang/Math.floorDiv",
            "java/lang/Math.abs",
            "java/lang/Math.min",
            "java/lang/Math.max",
            "java/lang/Integer.valueOf",
            "java/lang/Integer.intValue",
            "java/lang/Long.valueOf",
            "java/lang/Long.longValue");

    private final Hierarchy hierarchy;
    private final MethodSummaries summaries;
    private final ClassInfo owner;
    private final MethodFlow flow;
    private final Loop loop;
    private final InductionVariable counter;
    private final @Nullable Frame<SourceValue>[] sources;

    private LookAheadPlanner(
            Hierarchy hierarchy,
            MethodSummaries summaries,
            ClassInfo owner,
            MethodFlow flow,
            Loop loop,
            InductionVariable counter)
            throws AnalyzerException {
        this.hierarchy = hierarchy;
        this.summaries = summaries;
        this.owner = owner;
        this.flow = flow;
        this.loop = loop;
        this.counter = counter;
        SourceInterpreter throughCopies = new SourceInterpreter(ASM9) {
            @Override
            public SourceValue copyOperation(AbstractInsnNode instruction, SourceValue value) {
                return instruction instanceof VarInsnNode ? super.copyOperation(instruction, value) : value;
            }
        };
        sources = new Analyzer<>(throughCopies).analyze(owner.name, flow.method);
    }

    /** Plans for an innermost loop. */
    static void plan(
            Hierarchy hierarchy,
            MethodSummaries summaries,
            ClassInfo owner,
            MethodFlow flow,
            Loop loop,
            BarrierPlan plan)
            throws AnalyzerException {
        List<MethodInsnNode> lookUps = new ArrayList<>();
        for (AbstractInsnNode instruction : loop.instructions()) {
            if (instruction instanceof MethodInsnNode call
                    && isLookUp(call)
                    && flow.isLive(call)
                    && loop.alwaysPasses(call)) {
                lookUps.add(call);
            }
        }
        if (lookUps.isEmpty() || owner.is(ACC_INTERFACE) || flow.method.name.equals("<init>")) {
            return;
        }
        InductionVariable counter = InductionVariable.of(loop, flow);
        AbstractInsnNode preheader = loop.preheader();
        // A loop that may end early would have its look-ahead run into what that end avoids.
        if (preheader != null && counter != null && counter.rises() && loop.isOnlyLeftAt(counter.test())) {
            LookAheadPlanner planner = new LookAheadPlanner(hierarchy, summaries, owner, flow, loop, counter);
            Set<String> planned = new HashSet<>();
            for (MethodInsnNode call : lookUps) {
                Barrier.LookAhead lookAhead = planner.lookAheadOf(call);
                if (lookAhead != null && planned.add(lookAhead.toString())) {
                    plan.addToPreheader(preheader, lookAhead);
                }
            }
        }
    }

    private static boolean isLookUp(MethodInsnNode call) {
        return call.getOpcode() != INVOKESTATIC
                && call.desc.startsWith("(Ljava/lang/Object;")
                && (TABLES.contains(call.owner)
                        ? TABLE_LOOK_UPS.contains(call.name)
                        : SETS.contains(call.owner) && SET_LOOK_UPS.contains(call.name));
    }

    private Barrier.@Nullable LookAhead lookAheadOf(MethodInsnNode call) {
        int arguments = Type.getArgumentCount(call.desc);
        List<AbstractInsnNode> table = new ArrayList<>();
        List<AbstractInsnNode> key = new ArrayList<>();
        List<AbstractInsnNode> bound = new ArrayList<>();
        boolean found =
                slice(call, arguments, table) && slice(call, arguments - 1, key) && slice(counter.test(), 0, bound);
        return found && !usesCounter(table) && !usesCounter(bound) && usesCounter(key)
                ? new Barrier.LookAhead(
                        counter.step().var, new Slice(bound), new Slice(table), new Slice(key), scatteredLoads())
                : null;
    }

    /** Returns the loop's loads of numbers from arrays at computed indexes, each as an int. */
    private List<Slice> scatteredLoads() {
        List<Slice> loads = new ArrayList<>();
        for (AbstractInsnNode load : loop.instructions()) {
            int opcode = load.getOpcode();
            List<AbstractInsnNode> code = new ArrayList<>();
            List<AbstractInsnNode> index = new ArrayList<>();
            if ((opcode == IALOAD || opcode == LALOAD || opcode == DALOAD)
                    && loads.size() < MOST_LOADS
                    && flow.isLive(load)
                    && loop.alwaysPasses(load)
                    && slice(load, 0, index)
                    && index.size() > 1
                    && usesCounter(index)
                    && append(load, code)) {
                if (opcode != IALOAD) {
                    code.add(new InsnNode(opcode == LALOAD ? L2I : D2I));
                }
                loads.add(new Slice(code));
            }
        }
        return loads;
    }

    private boolean usesCounter(List<AbstractInsnNode> slice) {
        for (AbstractInsnNode instruction : slice) {
            if (instruction instanceof VarInsnNode load && load.var == counter.step().var) {
                return true;
            }
        }
        return false;
    }

    /** Appends the code for the value that has so many others above it on the stack. Returns false if there is no such code. */
    private boolean slice(AbstractInsnNode user, int above, List<AbstractInsnNode> code) {
        Frame<SourceValue> frame = frameAt(user);
        AbstractInsnNode source = only(frame.getStack(frame.getStackSize() - 1 - above));
        if (source == null || !loop.contains(source) || code.size() > LONGEST_SLICE) {
            return false;
        } else if (source instanceof VarInsnNode load && !loop.keeps(load.var) && load.var != counter.step().var) {
            AbstractInsnNode store = only(frameAt(load).getLocal(load.var));
            return store instanceof VarInsnNode
                    && loop.contains(store)
                    && loop.dominates(store, load)
                    && slice(store, 0, code);
        }
        return append(source, code);
    }

    /** Appends an instruction, after the code for its operands. */
    private boolean append(AbstractInsnNode source, List<AbstractInsnNode> code) {
        int operands = operandsIfHarmless(source);
        for (int operand = 0; operand < operands; operand++) {
            if (!slice(source, operands - 1 - operand, code)) {
                return false;
            }
            String type = operand == 0 ? typeOfFirstOperand(source) : null;
            if (type != null) {
                // The look-ahead takes every reference as an Object.
                code.add(new TypeInsnNode(CHECKCAST, type));
            }
        }
        // The slice's own casts are the only ones that it needs.
        if (source.getOpcode() != CHECKCAST) {
            code.add(source.clone(Map.of()));
        }
        return operands >= 0;
    }

    private Frame<SourceValue> frameAt(AbstractInsnNode instruction) {
        return Objects.requireNonNull(sources[flow.method.instructions.indexOf(instruction)]);
    }

    private static @Nullable AbstractInsnNode only(SourceValue value) {
        return value.insns.size() == 1 ? value.insns.iterator().next() : null;
    }

    /** Returns how many operands an instruction takes, or -1 if it may have an effect. */
    private int operandsIfHarmless(AbstractInsnNode instruction) {
        int opcode = instruction.getOpcode();
        if (instruction instanceof LdcInsnNode load) {
            return load.cst instanceof Number ? 0 : -1;
        } else if (instruction instanceof FieldInsnNode field) {
            return isHarmless(field) ? (opcode == GETFIELD ? 1 : 0) : -1;
        } else if (instruction instanceof MethodInsnNode call) {
            return isHarmless(call) ? Type.getArgumentCount(call.desc) + (opcode == INVOKESTATIC ? 0 : 1) : -1;
        } else if (opcode >= ICONST_M1 && opcode <= ALOAD) {
            return 0;
        } else if ((opcode >= INEG && opcode <= DNEG)
                || (opcode >= I2L && opcode <= I2S)
                || opcode == ARRAYLENGTH
                || opcode == CHECKCAST) {
            return 1;
        }
        return (opcode >= IADD && opcode <= LXOR) || (opcode >= IALOAD && opcode <= AALOAD) ? 2 : -1;
    }

    /** A static field of another class might start its initialiser, and a protected one needs the receiver's own type. */
    private boolean isHarmless(FieldInsnNode field) {
        Declaration target = hierarchy.field(field.owner, field.name, field.desc);
        return target != null
                && target.origin() == Origin.MODEL
                && (target.owner().name.equals(owner.name) || !target.is(ACC_STATIC | ACC_PROTECTED));
    }

    private boolean isHarmless(MethodInsnNode call) {
        if (ARITHMETIC.contains(call.owner + "." + call.name)) {
            return !call.desc.contains("String");
        }
        Declaration target = hierarchy.method(call.owner, call.name, call.desc);
        return call.getOpcode() == INVOKEVIRTUAL
                && target != null
                && target.isBound()
                && !target.is(ACC_PROTECTED)
                && summaries.of(target, call.name, call.desc).returnsField();
    }

    private @Nullable String typeOfFirstOperand(AbstractInsnNode instruction) {
        return switch (instruction.getOpcode()) {
            case GETFIELD -> ((FieldInsnNode) instruction).owner;
            case INVOKEVIRTUAL -> ((MethodInsnNode) instruction).owner;
            case IALOAD -> "[I";
            case LALOAD -> "[J";
            case FALOAD -> "[F";
            case DALOAD -> "[D";
            case AALOAD -> "[Ljava/lang/Object;";
            default -> null;
        };
    }
}
