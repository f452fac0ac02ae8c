package dev.weft.internal.flow;

import dev.weft.internal.classes.ClassInfo;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MultiANewArrayInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Interpreter;

/** Gives the {@link Slot} that each instruction pushes. */
final class SlotInterpreter extends Interpreter<Slot> implements Opcodes {
    private final BasicInterpreter sizes = new BasicInterpreter();
    private final Access ofThis;

    SlotInterpreter(Access ofThis) {
        super(ASM9);
        this.ofThis = ofThis;
    }

    @Override
    public @Nullable Slot newValue(@Nullable Type type) {
        return type == null ? Slot.NARROW : type.getSort() == Type.VOID ? null : Slot.of(type);
    }

    @Override
    public Slot newParameterValue(boolean instanceMethod, int local, Type type) {

        return instanceMethod && local == 0 ? Slot.self(ofThis) : Slot.of(type);
    }

    private @Nullable Slot like(@Nullable BasicValue value) {
        return value == null ? null : value.getSize() == 2 ? Slot.WIDE : Slot.NARROW;
    }

    @Override
    public @Nullable Slot newOperation(AbstractInsnNode instruction) throws AnalyzerException {
        if (instruction instanceof LdcInsnNode load && load.cst instanceof ConstantDynamic constant) {
            Slot value = Slot.of(Type.getType(constant.getDescriptor()));
            return Flow.isCoverage(constant.getName()) ? value.with(Access.FRESH) : value;
        }
        return switch (instruction.getOpcode()) {
            case ACONST_NULL -> Slot.NARROW.shaped(Slot.NULL, false).with(Access.FRESH);
            case NEW -> Slot.NARROW.madeBy(instruction);
            case GETSTATIC -> ofStatic((FieldInsnNode) instruction);
            default -> like(sizes.newOperation(instruction));
        };
    }

    @Override
    public Slot copyOperation(AbstractInsnNode instruction, Slot value) {
        return switch (instruction.getOpcode()) {
            case ALOAD, ILOAD -> value.at(AccessPath.of(((VarInsnNode) instruction).var));
            case ASTORE, ISTORE -> value.at(null);
            default -> value;
        };
    }

    @Override
    public @Nullable Slot unaryOperation(AbstractInsnNode instruction, Slot value) throws AnalyzerException {
        return switch (instruction.getOpcode()) {
            case GETFIELD -> Slot.of(Type.getType(((FieldInsnNode) instruction).desc));
            case NEWARRAY -> Slot.NARROW.shaped(1, false).madeBy(instruction);
            case ANEWARRAY ->
                Slot.NARROW.shaped(1 + dimensions(instruction), false).madeBy(instruction);
            case CHECKCAST -> cast(value, dimensions(instruction), ((TypeInsnNode) instruction).desc);
            default -> like(sizes.unaryOperation(instruction, BasicValue.REFERENCE_VALUE));
        };
    }

    private static Slot cast(Slot value, int dimensions, String type) {
        // Only an array of Object or of an interface can have more dimensions than its type says.
        boolean exact = dimensions > 0 && (!type.endsWith(";") || !type.contains("[Ljava/"));
        // To the verifier, the variable that the value came from still has the old type.
        Slot cast = value.path() == null ? value : value.at(null);
        return cast.shaped(Math.max(dimensions, value.dimensions()), value.disguised() && !exact);
    }

    private static int dimensions(AbstractInsnNode instruction) {
        return Slot.dimensionsOf(Type.getObjectType(((TypeInsnNode) instruction).desc));
    }

    @Override
    public @Nullable Slot binaryOperation(AbstractInsnNode instruction, Slot first, Slot second)
            throws AnalyzerException {
        if (instruction.getOpcode() == AALOAD) {
            int rows = first.dimensions();
            return Slot.NARROW.shaped(rows == Slot.NULL ? rows : Math.max(0, rows - 1), first.disguised());
        }
        return like(sizes.binaryOperation(instruction, BasicValue.REFERENCE_VALUE, BasicValue.REFERENCE_VALUE));
    }

    @Override
    public @Nullable Slot ternaryOperation(AbstractInsnNode instruction, Slot first, Slot second, Slot third) {
        return null;
    }

    @Override
    public @Nullable Slot naryOperation(AbstractInsnNode instruction, List<? extends Slot> values) {
        if (instruction instanceof MultiANewArrayInsnNode array) {
            return Slot.of(Type.getType(array.desc)).madeBy(instruction);
        } else if (instruction instanceof MethodInsnNode call) {
            return result(call, values);
        }
        return newValue(Type.getReturnType(((InvokeDynamicInsnNode) instruction).desc));
    }

    private @Nullable Slot result(MethodInsnNode call, List<? extends Slot> values) {
        Slot result = newValue(Type.getReturnType(call.desc));
        if (result == null) {
            return null;
        } else if (Flow.returnsFirstOperand(call)) {
            return values.get(0);
        } else if (Flow.copiesFirstOperand(call)) {
            Slot original = values.get(0);
            return result.shaped(Math.max(1, original.dimensions()), original.disguised())
                    .with(Access.FRESH);
        } else if (Flow.makesArrayByReflection(call)) {
            return result.shaped(0, true).with(Access.FRESH);
        }
        return Flow.isCoverage(call.name) ? result.with(Access.FRESH) : result;
    }

    @Override
    public void returnOperation(AbstractInsnNode instruction, Slot value, Slot expected) {}

    @Override
    public Slot merge(Slot first, Slot second) {
        return first.merge(second);
    }

    private static Slot ofStatic(FieldInsnNode field) {
        Slot value = Slot.of(Type.getType(field.desc));
        return ClassInfo.isCompilersTable(field.name) ? value.with(Access.READ) : value;
    }
}
