package dev.weft.internal.code;

import dev.weft.internal.classes.Declaration;
import dev.weft.internal.classes.Origin;
import dev.weft.internal.flow.Flow;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** Guards {@code invokedynamic} and dynamic constants. The stack is unchanged. */
public final class DynamicCalls implements Opcodes {
    private static final String CONCATENATION = "java/lang/invoke/StringConcatFactory";
    private static final String RECORDS = "java/lang/runtime/ObjectMethods";
    private static final String SWITCHES = "java/lang/runtime/SwitchBootstraps";

    private DynamicCalls() {}

    public static boolean isLambda(InvokeDynamicInsnNode call) {
        return call.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory");
    }

    /** Whether this is one of the JDK's calls that keep none of their operands. */
    static boolean isOfJdk(InvokeDynamicInsnNode call) {
        String owner = call.bsm.getOwner();
        return owner.equals(CONCATENATION) || owner.equals(RECORDS) || owner.equals(SWITCHES);
    }

    /** Returns the call of Weft's that takes a lambda as soon as it is made and that no model can override, or null if there is none. */
    public static @Nullable MethodInsnNode takerOf(Subject subject, InvokeDynamicInsnNode lambda) {
        AbstractInsnNode next = lambda.getNext();
        while (next instanceof LineNumberNode || next instanceof LabelNode) {
            next = next.getNext();
        }
        if (!(next instanceof MethodInsnNode call) || !call.desc.contains("Ljava/lang/Runnable;)")) {
            return null;
        }
        Declaration target = subject.hierarchy.method(call.owner, call.name, call.desc);
        return target != null && target.origin() == Origin.WEFT && target.is(ACC_FINAL | ACC_STATIC) ? call : null;
    }

    static void apply(InstructionSite site) {
        if (site.instruction instanceof LdcInsnNode load && load.cst instanceof ConstantDynamic constant) {
            if (!Flow.isCoverage(constant.getName())) {
                site.runAlone("loads the dynamic constant " + constant.getName());
            }
        } else if (site.instruction instanceof InvokeDynamicInsnNode call && !isLambda(call)) {
            switch (call.bsm.getOwner()) {
                case CONCATENATION -> renderOperands(site);
                case RECORDS -> renderComponents(site, call);
                case SWITCHES -> {}
                default ->
                    site.runAlone("makes a dynamic call through "
                            + call.bsm.getOwner().replace('/', '.'));
            }
        }
    }

    private static void renderOperands(InstructionSite site) {
        for (int operand = 0; operand < site.types.length; operand++) {
            if (mayChange(site.types[operand])) {
                site.before.load(operand).call(Hook.RENDERS).op(POP);
            }
        }
    }

    private static void renderComponents(InstructionSite site, InvokeDynamicInsnNode call) {
        for (int operand = 0; operand < site.types.length; operand++) {
            for (Object argument : call.bsmArgs) {
                if (argument instanceof Handle field && mayChange(Type.getType(field.getDesc()))) {
                    site.before.load(operand);
                    if (operand > 0) {
                        // The other operand of equals may be anything, and this record then stands in for it.
                        site.before.load(0).call(Hook.SAME_CLASS).add(new TypeInsnNode(CHECKCAST, field.getOwner()));
                    }
                    site.before.add(new FieldInsnNode(GETFIELD, field.getOwner(), field.getName(), field.getDesc()));
                    site.before.call(Hook.RENDERS).op(POP);
                }
            }
        }
    }

    private static boolean mayChange(Type type) {
        return type.getSort() == Type.OBJECT && !ForeignArguments.isValue(type.getInternalName());
    }

    /** Returns a lambda's functional interface, and those that an intersection type adds. */
    public static List<Type> interfacesOf(InvokeDynamicInsnNode lambda) {
        List<Type> interfaces = new ArrayList<>();
        interfaces.add(Type.getReturnType(lambda.desc));
        for (Object argument : lambda.bsmArgs) {
            if (argument instanceof Type marker && marker.getSort() == Type.OBJECT) {
                interfaces.add(marker);
            }
        }
        return interfaces;
    }
}
