package dev.weft.internal.plan;

import dev.weft.internal.classes.ClassInfo;
import dev.weft.internal.classes.Declaration;
import dev.weft.internal.classes.Hierarchy;
import dev.weft.internal.classes.Origin;
import dev.weft.internal.flow.Flow;
import dev.weft.internal.plan.Expression.Effect;
import dev.weft.internal.plan.UpdateStatement.Clause;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Finds the statements of a method that can be deferred: assignments like {@code x += e} and {@code x = max(x, e)}, conditional ones like
 * {@code if (e > x) x = e}, and those that look up an entry of a map only to update it. The commit checks what a statement touches, so only
 * its order of evaluation has to be right here.
 */
public final class UpdatePlanner implements Opcodes {
    private static final int MOST_STORES = 4;
    private static final String PROCESS = "dev/weft/LogicalProcess";
    private static final Set<String> LOOK_UPS = Set.of("get", "getOrDefault", "computeIfAbsent");

    private final Hierarchy hierarchy;
    private final PropertyAccess properties;
    private final ClassInfo owner;
    private final boolean hasThis;
    private final boolean updatesThis;
    private final ExpressionParser parser;

    private UpdatePlanner(PropertyAccess properties, ClassInfo owner, MethodNode method, boolean updatesThis) {
        this.properties = properties;
        hierarchy = properties.hierarchy();
        this.owner = owner;
        this.updatesThis = updatesThis;
        hasThis = (method.access & ACC_STATIC) == 0;
        parser = new ExpressionParser(owner.name, method);
    }

    /**
     * Returns the statements of a method that has stack maps. They do not overlap.
     *
     * @param whole whether calls of the method are deferred as a whole, so that its updates of {@code this} need not be
     */
    public static List<UpdateStatement> plan(
            Hierarchy hierarchy, MethodSummaries summaries, ClassInfo owner, MethodNode method, boolean whole) {
        PropertyAccess properties = new PropertyAccess(hierarchy, summaries);
        List<UpdateStatement> statements = new ArrayList<>();
        boolean updatesThis = !whole && method.desc.endsWith(")V") && !method.name.equals("<init>");
        UpdatePlanner planner = null;
        for (AbstractInsnNode at = method.instructions.getLast(); at != null; at = at.getPrevious()) {
            if (mayEndOne(properties, at)) {
                planner = planner != null ? planner : new UpdatePlanner(properties, owner, method, updatesThis);
                UpdateStatement statement = planner.endingWith(at);
                if (statement != null) {
                    statements.add(statement);
                    at = statement.anchor;
                }
            }
        }
        return statements;
    }

    private static boolean mayEndOne(PropertyAccess properties, AbstractInsnNode instruction) {
        int opcode = instruction.getOpcode();
        Hierarchy hierarchy = properties.hierarchy();
        FieldInsnNode field = storeOf(properties, instruction);
        if (field != null) {
            Declaration declared = hierarchy.field(field.owner, field.name, field.desc);
            return declared != null
                    && declared.origin() == Origin.MODEL
                    && !declared.is(ACC_FINAL)
                    && field.desc.charAt(0) != '['
                    && (field.getOpcode() == PUTSTATIC || !isProcess(hierarchy, field.owner));
        } else if (instruction instanceof MethodInsnNode call && opcode != INVOKESTATIC && opcode != INVOKESPECIAL) {
            return isDropped(call) && followsLookUp(call);
        }
        return Flow.isArrayStore(opcode);
    }

    /** A setter counts only if its getter comes before it. */
    private static @Nullable FieldInsnNode storeOf(PropertyAccess properties, AbstractInsnNode instruction) {
        return instruction instanceof MethodInsnNode call && !properties.updates(call)
                ? null
                : properties.storeOf(instruction);
    }

    public static boolean isProcess(Hierarchy hierarchy, String type) {
        return hierarchy.isSubtype(type, PROCESS);
    }

    /** Whether a call has no result, or the next instruction drops it. */
    public static boolean isDropped(MethodInsnNode call) {
        return call.desc.endsWith(")V")
                || call.getNext().getOpcode() == POP
                || call.getNext().getOpcode() == POP2;
    }

    private static boolean followsLookUp(MethodInsnNode call) {
        AbstractInsnNode at = call.getPrevious();
        for (int left = 40; at != null && left > 0 && !isLookUp(at); left--) {
            at = at.getPrevious();
        }
        return at != null && isLookUp(at);
    }

    static boolean isLookUp(AbstractInsnNode instruction) {
        return instruction instanceof MethodInsnNode call && isOfMap(call) && LOOK_UPS.contains(call.name);
    }

    private static boolean isOfMap(MethodInsnNode call) {
        return call.owner.startsWith("java/util/") && call.owner.endsWith("Map");
    }

    private @Nullable UpdateStatement endingWith(AbstractInsnNode last) {
        Clause step = stepOf(last);
        if (step == null) {
            return null;
        }
        UpdateStatement statement =
                last instanceof MethodInsnNode && storeOf(properties, last) == null ? null : conditional(step);
        return statement != null ? statement : unconditional(step);
    }

    private @Nullable Clause stepOf(AbstractInsnNode instruction) {
        int count = instruction instanceof JumpInsnNode
                ? (instruction.getOpcode() >= IF_ICMPEQ ? 2 : 1)
                : Flow.operands(instruction).length;
        List<Expression> takes = parser.height(instruction) == count ? parser.operandsOf(instruction, count) : null;
        return takes == null || !parser.isOnlyEnteredAt(takes.get(0).first(), instruction)
                ? null
                : new Clause(instruction, takes);
    }

    private @Nullable UpdateStatement unconditional(Clause step) {
        AbstractInsnNode last = step.instruction();
        List<Expression> takes = step.takes();
        Expression map = mapOf(takes.get(0));
        FieldInsnNode field = storeOf(properties, last);
        UpdateStatement statement;
        if (field != null && field.getOpcode() == PUTSTATIC) {
            statement = new UpdateStatement(null, field, takes.get(0).first(), last, 0);
        } else if (map != null) {
            statement = new UpdateStatement(map, null, after(map), endOf(last), 1);
        } else if (field == null && last instanceof MethodInsnNode call) {
            statement = isOfMap(call) && call.name.equals("put")
                    ? new UpdateStatement(takes.get(0), null, takes.get(1).first(), endOf(last), 1)
                    : null;
        } else {
            int places = takes.size() - 1;
            statement = isWorthATest(step)
                    ? new UpdateStatement(takes.get(0), null, takes.get(places).first(), last, places)
                    : null;
        }
        if (statement == null) {
            return null;
        }
        statement.steps.add(step);
        StatementSplitter splitter = new StatementSplitter(properties, owner, hasThis, statement);
        boolean reads = splitter.isLate(takes.get(takes.size() - 1));
        boolean plain = last.getOpcode() == PUTSTATIC
                || (!(last instanceof MethodInsnNode) && isStatic(takes.get(0).root()));
        return (reads || plain || map != null) && splitter.split() ? statement : null;
    }

    private static AbstractInsnNode after(Expression expression) {
        AbstractInsnNode next = expression.last().getNext();
        while (next.getOpcode() < 0) {
            next = next.getNext();
        }
        return next;
    }

    private static AbstractInsnNode endOf(AbstractInsnNode last) {
        return last instanceof MethodInsnNode call && !call.desc.endsWith(")V") ? last.getNext() : last;
    }

    /** Returns the map if this is an entry that {@code computeIfAbsent} has found in one. */
    static @Nullable Expression mapOf(Expression entry) {
        if (entry.parts().isEmpty()) {
            return null;
        } else if (isLookUp(entry.last())) {
            return ((MethodInsnNode) entry.last()).name.equals("computeIfAbsent")
                    ? entry.parts().get(0)
                    : null;
        }
        return entry.last().getOpcode() == CHECKCAST ? mapOf(entry.parts().get(0)) : null;
    }

    private static boolean isStatic(Expression expression) {
        return expression.last().getOpcode() == GETSTATIC;
    }

    /** A loop over a process's own data must stay as it is, and so must a method of a collection or a generator. */
    private boolean isWorthATest(Clause store) {
        Expression holder = store.takes().get(0);
        boolean element = Flow.isArrayStore(store.instruction().getOpcode());
        Expression root = holder.root();
        boolean ofThis = hasThis && root.last() instanceof VarInsnNode load && load.var == 0;
        if (ofThis && !updatesThis && !isProcess(hierarchy, owner.name) && (root.equals(holder) || element)) {
            return false;
        } else if (element && holder.last().getOpcode() == DUP) {
            return false;
        }
        return !parser.isInLoop(store.instruction())
                || (element
                        ? isStatic(holder)
                        : !root.equals(holder) && holder.last().getOpcode() != AALOAD);
    }

    /** Looks for a comparison with the old value that jumps over this store and the few before it. */
    private @Nullable UpdateStatement conditional(Clause store) {
        List<Clause> steps = new ArrayList<>(List.of(store));
        for (AbstractInsnNode at = previous(store); at != null && steps.size() <= MOST_STORES; ) {
            boolean compares = at.getOpcode() >= IFEQ && at.getOpcode() <= IF_ICMPLE;
            // What a setter does is not known for sure, so it is the only store.
            boolean joins = !(at instanceof MethodInsnNode) && !(store.instruction() instanceof MethodInsnNode);
            Clause step = compares || (joins && mayEndOne(properties, at)) ? stepOf(at) : null;
            if (step == null) {
                return null;
            }
            steps.add(0, step);
            if (compares) {
                return skipsJust((JumpInsnNode) at, store.instruction()) ? comparing(steps) : null;
            }
            at = previous(step);
        }
        return null;
    }

    private static @Nullable AbstractInsnNode previous(Clause step) {
        AbstractInsnNode at = step.takes().get(0).first().getPrevious();
        while (at instanceof LabelNode || at instanceof LineNumberNode) {
            at = at.getPrevious();
        }
        return at;
    }

    private static boolean skipsJust(JumpInsnNode jump, AbstractInsnNode last) {
        for (AbstractInsnNode at = last.getNext(); at != null && at.getOpcode() < 0; at = at.getNext()) {
            if (at == jump.label) {
                return true;
            }
        }
        return false;
    }

    private @Nullable UpdateStatement comparing(List<Clause> steps) {
        AbstractInsnNode first = steps.get(0).takes().get(0).first();
        AbstractInsnNode last = steps.get(steps.size() - 1).instruction();
        for (Clause store : parser.isOnlyEnteredAt(first, last) ? steps.subList(1, steps.size()) : List.<Clause>of()) {
            FieldInsnNode field = properties.storeOf(store.instruction());
            boolean ofClass = field != null && field.getOpcode() == PUTSTATIC;
            Expression holder = store.takes().get(0);
            if (readsTargetOf(store, steps.get(0).takes())
                    && (ofClass || (isWorthATest(store) && holder.effect(hasThis) == Effect.NONE))) {
                UpdateStatement statement =
                        new UpdateStatement(ofClass ? null : holder, ofClass ? field : null, first, last, 0);
                statement.steps.addAll(steps);
                return new StatementSplitter(properties, owner, hasThis, statement).split() ? statement : null;
            }
        }
        return null;
    }

    private boolean readsTargetOf(Clause store, List<Expression> expressions) {
        FieldInsnNode field = properties.storeOf(store.instruction());
        for (Expression expression : expressions) {
            AbstractInsnNode load = expression.last();
            FieldInsnNode read = expression.isOperation() ? properties.loadOf(load) : null;
            boolean same = field != null
                    ? read != null && Expression.isSameField(field, read)
                    : load.getOpcode() == store.instruction().getOpcode() - IASTORE + IALOAD;
            boolean place = (read != null && read.getOpcode() == GETSTATIC)
                    || (!expression.parts().isEmpty()
                            && expression.parts().get(0).readsLike(store.takes().get(0)));
            if ((same && place) || readsTargetOf(store, expression.parts())) {
                return true;
            }
        }
        return false;
    }
}
