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
import java.util.Objects;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Divides one statement into what the event evaluates and what the commit does. */
final class StatementSplitter implements Opcodes {
    private static final int MOST_OPERANDS = 16;

    private final Hierarchy hierarchy;
    private final PropertyAccess properties;
    private final ClassInfo owner;
    private final boolean hasThis;
    private final UpdateStatement statement;

    /** The parts that come before the operand at hand, but that the commit evaluates and nothing has taken yet. */
    private final List<Expression> pending = new ArrayList<>();

    private int reusableFrom;
    private boolean conditional;

    StatementSplitter(PropertyAccess properties, ClassInfo owner, boolean hasThis, UpdateStatement statement) {
        this.properties = properties;
        hierarchy = properties.hierarchy();
        this.owner = owner;
        this.hasThis = hasThis;
        this.statement = statement;
    }

    boolean isLate(Expression expression) {
        AbstractInsnNode last = expression.last();
        Expression target = statement.target;
        if (!expression.isOperation() || expression.equals(target)) {
            return false;
        }
        FieldInsnNode field = last instanceof MethodInsnNode && !isOfProperty() ? null : properties.loadOf(last);
        if (field != null && field.getOpcode() == GETSTATIC) {
            Declaration declared = hierarchy.field(field.owner, field.name, field.desc);
            return target == null
                    && declared != null
                    && declared.origin() == Origin.MODEL
                    && !declared.is(ACC_FINAL)
                    && isValue(field.desc);
        } else if (field != null || Flow.isArrayLoad(last.getOpcode()) || UpdatePlanner.isLookUp(last)) {
            Expression holder = expression.parts().get(0);
            return target != null
                    && (isCopy(holder)
                            || holder.equals(target)
                            || holder.readsLike(target)
                            || (UpdatePlanner.mapOf(holder) != null && isLate(holder)));
        }
        for (Expression part : Expression.computes(last) ? expression.parts() : List.<Expression>of()) {
            if (isLate(part)) {
                return true;
            }
        }
        return false;
    }

    private boolean isOfProperty() {
        AbstractInsnNode store = statement.steps.get(statement.steps.size() - 1).instruction();
        return store instanceof MethodInsnNode call && properties.updates(call);
    }

    private static boolean isValue(String descriptor) {
        return descriptor.length() == 1 || descriptor.startsWith("Ljava/lang/") || descriptor.startsWith("Ljava/math/");
    }

    private static boolean isCopy(Expression expression) {
        return expression.first() == expression.last()
                && (expression.last().getOpcode() == DUP || expression.last().getOpcode() == DUP2);
    }

    /** Returns false if the statement cannot be divided. */
    boolean split() {
        for (Clause step : statement.steps) {
            for (int i = 0; i < step.takes().size(); i++) {
                if (!visit(step.takes().get(i), step)) {
                    return false;
                }
            }
            conditional = true;
        }
        return statement.operands.size() <= MOST_OPERANDS;
    }

    private boolean visit(Expression expression, Clause step) {
        if (isCopy(expression)) {
            // It stands for the place that is stored to, which is then an operand, or else is evaluated again.
            boolean index =
                    expression.type().getSort() == Type.INT && expression.last().getOpcode() == DUP2;
            Integer place = statement.places.get(step.takes().get(index ? 1 : 0));
            boolean valid = step.instruction().getOpcode() == PUTFIELD
                    || Flow.isArrayStore(step.instruction().getOpcode());
            if (place != null
                    && valid
                    && expression.first()
                            == step.takes().get(step.takes().size() - 1).first()) {
                statement.places.put(expression, place);
                return true;
            }
            return false;
        } else if (!isLate(expression)) {
            boolean isPlace = step.takes().indexOf(expression) >= 0
                    && step.takes().indexOf(expression) < step.takes().size() - 1;
            return (expression.isConstant() && !isPlace) || addOperand(expression, step);
        }
        int before = pending.size();
        for (Expression part : expression.parts()) {
            if (!visit(part, step)) {
                return false;
            }
        }
        pending.subList(Math.min(before, pending.size()), pending.size()).clear();
        pending.add(expression);
        return true;
    }

    private boolean addOperand(Expression operand, Clause step) {
        List<Expression> operands = statement.operands;
        Effect effect = operand.effect(hasThis);
        boolean evaluated = operands.size() < statement.onStack;
        for (int i = reusableFrom; !evaluated && effect != Effect.ANY && i < operands.size(); i++) {
            if (operands.get(i).readsLike(operand)) {
                statement.places.put(operand, i);
                return true;
            }
        }
        if (!isNameable(operand.type())
                || (!evaluated
                        && (!isCopyable(operand)
                                || !keepsOrder(effect)
                                || (conditional && readsStored(operand, step))))) {
            return false;
        }
        statement.places.put(operand, operands.size());
        operands.add(operand);
        reusableFrom = effect == Effect.ANY ? operands.size() : reusableFrom;
        return true;
    }

    /** An operand of a later store is evaluated before the earlier stores are made. */
    private boolean readsStored(Expression operand, Clause step) {
        for (Clause earlier : statement.steps.subList(1, statement.steps.indexOf(step))) {
            for (AbstractInsnNode load : operand.code()) {
                if (earlier.instruction() instanceof FieldInsnNode field
                        && load instanceof FieldInsnNode read
                        && field.name.equals(read.name)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether an operand with this effect may be evaluated before the pending parts, or these can be made the head. */
    private boolean keepsOrder(Effect effect) {
        if (effect == Effect.NONE) {
            return true;
        } else if (conditional) {
            return false;
        }
        boolean harmless = effect == Effect.THROWS || pending.isEmpty();
        for (Expression part : pending) {
            harmless &= onlyLoads(part);
        }
        if (harmless) {
            return true;
        } else if (pending.size() > 1 || statement.head != null) {
            return false;
        }
        statement.head = pending.remove(0);
        statement.beforeHead = statement.operands.size();
        return true;
    }

    /** Whether a part can neither throw nor change anything. The test has seen the target, and an element's index. */
    private boolean onlyLoads(Expression part) {
        if (statement.places.containsKey(part) || part.isConstant()) {
            return true;
        }
        boolean ofTarget = !part.parts().isEmpty()
                && statement.onStack > 0
                && (part.last().getOpcode() == GETFIELD
                        || Flow.isArrayLoad(part.last().getOpcode()));
        for (int i = 0; i < part.parts().size(); i++) {
            ofTarget &= Objects.equals(statement.places.get(part.parts().get(i)), i);
            if (!onlyLoads(part.parts().get(i))) {
                return false;
            }
        }
        return ofTarget || Expression.effectOf(part.last(), false) == Effect.NONE;
    }

    /** A copy of a lambda is of another class, which only a map's function cannot show. */
    private boolean isCopyable(Expression operand) {
        boolean makes = false;
        boolean jumps = false;
        for (AbstractInsnNode instruction : operand.code()) {
            makes |= instruction.getOpcode() == NEW;
            jumps |= instruction instanceof FrameNode;
            if (instruction instanceof InvokeDynamicInsnNode call
                    && call.bsm.getOwner().endsWith("LambdaMetafactory")) {
                boolean function =
                        instruction == operand.last() && call.desc.endsWith(")Ljava/util/function/Function;");
                if (!function
                        || call.desc.contains("[")
                        || statement.target == null
                        || statement.target.equals(
                                statement.steps.get(0).takes().get(0))
                        || statement.operands.size() > 2) {
                    return false;
                }
            }
        }
        return !(makes && jumps)
                && operand.first().getOpcode() != DUP
                && operand.first().getOpcode() != DUP2;
    }

    private boolean isNameable(Type type) {
        Type element = type.getSort() == Type.ARRAY ? type.getElementType() : type;
        if (element.getSort() != Type.OBJECT) {
            return true;
        }
        ClassInfo named = hierarchy.get(element.getInternalName());
        return named.is(ACC_PUBLIC)
                || (named.origin == Origin.MODEL && packageOf(named.name).equals(packageOf(owner.name)));
    }

    private static String packageOf(String name) {
        return name.substring(0, name.lastIndexOf('/') + 1);
    }
}
