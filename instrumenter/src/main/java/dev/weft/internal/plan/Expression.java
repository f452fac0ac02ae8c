package dev.weft.internal.plan;

import dev.weft.internal.flow.Flow;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * The instructions that push one value, and leave the stack beneath it alone.
 *
 * @param base how many values lie beneath it
 * @param type as the verifier sees it
 * @param parts what {@code last} takes. It is empty for a leaf, and for code that is not taken apart
 */
public record Expression(AbstractInsnNode first, AbstractInsnNode last, int base, Type type, List<Expression> parts)
        implements Opcodes {
    /** What evaluating an expression may do, from the least to the most. */
    enum Effect {
        NONE,
        /** It only reads, but may throw. */
        THROWS,
        ANY
    }

    private static final Set<String> VALUES = Set.of(
            "java/lang/Math",
            "java/lang/StrictMath",
            "java/lang/String",
            "java/lang/Integer",
            "java/lang/Long",
            "java/lang/Double",
            "java/lang/Float",
            "java/math/BigDecimal",
            "java/math/BigInteger");

    /** Whether {@code last} alone makes the value from the parts. */
    boolean isOperation() {
        return first == last || !parts.isEmpty();
    }

    public boolean isConstant() {
        int opcode = last.getOpcode();
        return first == last && opcode >= ACONST_NULL && opcode <= LDC;
    }

    /** Returns the instructions, with the labels and stack maps among them. */
    public List<AbstractInsnNode> code() {
        List<AbstractInsnNode> code = new ArrayList<>();
        for (AbstractInsnNode at = first; at != last; at = at.getNext()) {
            code.add(at);
        }
        code.add(last);
        return code;
    }

    /** Whether an instruction makes a value from values, and does nothing else unless it throws. */
    static boolean computes(AbstractInsnNode instruction) {
        int opcode = instruction.getOpcode();
        if (instruction instanceof MethodInsnNode call) {
            return (VALUES.contains(call.owner) || call.owner.equals("scala/math/package$"))
                    && !call.name.equals("random")
                    && !call.name.equals("<init>")
                    && takesValues(call.desc);
        } else if (instruction instanceof InvokeDynamicInsnNode call) {
            return call.bsm.getOwner().equals("java/lang/invoke/StringConcatFactory") && takesValues(call.desc);
        }
        return (opcode >= IADD && opcode <= DCMPG && opcode != IINC) || opcode == CHECKCAST;
    }

    private static boolean takesValues(String descriptor) {
        for (Type parameter : Type.getArgumentTypes(descriptor)) {
            if (parameter.getSort() >= Type.ARRAY && !VALUES.contains(parameter.getInternalName())) {
                return false;
            }
        }
        return Type.getReturnType(descriptor).getSort() != Type.ARRAY;
    }

    /** @param hasThis whether variable 0 is the receiver */
    Effect effect(boolean hasThis) {
        Effect worst = Effect.NONE;
        for (AbstractInsnNode instruction : code()) {
            Effect effect = effectOf(instruction, hasThis);
            worst = effect.compareTo(worst) > 0 ? effect : worst;
        }
        return worst;
    }

    static Effect effectOf(AbstractInsnNode instruction, boolean hasThis) {
        int opcode = instruction.getOpcode();
        boolean ofThis = hasThis && instruction.getPrevious() instanceof VarInsnNode load && load.var == 0;
        if (instruction instanceof MethodInsnNode call) {
            boolean total = (call.owner.equals("dev/weft/Sim") && call.name.equals("now"))
                    || (computes(call) && opcode == INVOKESTATIC && isTotal(call));
            return total ? Effect.NONE : computes(call) ? Effect.THROWS : Effect.ANY;
        } else if (instruction instanceof InvokeDynamicInsnNode call) {
            boolean lambda = call.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory");
            return lambda || computes(call) ? Effect.NONE : Effect.ANY;
        }
        return switch (opcode) {
            case IDIV, LDIV, IREM, LREM, CHECKCAST, ARRAYLENGTH -> Effect.THROWS;
            case GETFIELD -> ofThis ? Effect.NONE : Effect.THROWS;
            case GETSTATIC, INSTANCEOF, GOTO, IFNULL, IFNONNULL -> Effect.NONE;
            default ->
                Flow.isArrayLoad(opcode)
                        ? Effect.THROWS
                        : opcode <= ALOAD || (opcode >= IADD && opcode <= IF_ACMPNE && opcode != IINC)
                                ? Effect.NONE
                                : Effect.ANY;
        };
    }

    private static boolean isTotal(MethodInsnNode call) {
        return call.name.equals("valueOf")
                ? !call.desc.contains("(L") && !call.owner.startsWith("java/math/")
                : call.owner.endsWith("Math")
                        && !call.name.contains("Exact")
                        && !call.name.contains("floorM")
                        && !call.name.contains("Div")
                        && !call.name.contains("Mod")
                        && !call.name.equals("clamp");
    }

    /** Whether both have the same instructions, and no jumps. */
    boolean readsLike(Expression other) {
        if (!isOperation() || !other.isOperation() || parts.size() != other.parts.size() || !isSame(last, other.last)) {
            return false;
        }
        for (int i = 0; i < parts.size(); i++) {
            if (!parts.get(i).readsLike(other.parts.get(i))) {
                return false;
            }
        }
        return true;
    }

    private static boolean isSame(AbstractInsnNode one, AbstractInsnNode other) {
        if (one.getOpcode() != other.getOpcode()) {
            return false;
        } else if (one instanceof VarInsnNode load) {
            return load.var == ((VarInsnNode) other).var;
        } else if (one instanceof FieldInsnNode field) {
            return isSameField(field, (FieldInsnNode) other);
        } else if (one instanceof MethodInsnNode call && other instanceof MethodInsnNode twin) {
            return call.owner.equals(twin.owner) && call.name.equals(twin.name) && call.desc.equals(twin.desc);
        } else if (one instanceof IntInsnNode number) {
            return number.operand == ((IntInsnNode) other).operand;
        }
        return one instanceof LdcInsnNode constant
                ? constant.cst.equals(((LdcInsnNode) other).cst)
                : one instanceof InsnNode;
    }

    static boolean isSameField(FieldInsnNode one, FieldInsnNode other) {
        return one.owner.equals(other.owner) && one.name.equals(other.name);
    }

    /** Returns where a path of fields and elements starts. */
    Expression root() {
        int opcode = last.getOpcode();
        return !parts.isEmpty() && (opcode == GETFIELD || opcode == AALOAD || opcode == CHECKCAST)
                ? parts.get(0).root()
                : this;
    }

    // Two expressions are one if they are at one place. A record's own methods would start the method-handle machinery
    // before main.

    @Override
    public boolean equals(@Nullable Object object) {
        return object instanceof Expression other
                && first == other.first
                && last == other.last
                && type.equals(other.type);
    }

    @Override
    public int hashCode() {
        return last.hashCode();
    }
}
