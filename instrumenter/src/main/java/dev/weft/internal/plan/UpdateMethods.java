package dev.weft.internal.plan;

import dev.weft.internal.classes.ClassInfo;
import dev.weft.internal.classes.Declaration;
import dev.weft.internal.classes.Hierarchy;
import dev.weft.internal.classes.Origin;
import dev.weft.internal.flow.Flow;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Picks the methods whose calls are deferred as a whole when their receiver, or the static field that they write, is a target: those
 * like a collector's {@code add}, which take only values and return nothing. The commit checks what they touch, so only speed depends on this.
 */
public final class UpdateMethods implements Opcodes {
    private static final int MOST_PARAMETERS = 12;
    private static final int MOST_DEPTH = 2;

    private static final Set<String> VALUES =
            Set.of("java/lang/String", "java/lang/Integer", "java/lang/Long", "java/lang/Double", "java/lang/Boolean");

    private final Hierarchy hierarchy;
    private final ClassInfo owner;
    private final ClassNode code;

    /** Whether the method may write {@code this} or an array. */
    public boolean writesThis;

    /** The first static field that it writes, if any. */
    public @Nullable FieldInsnNode writtenStatic;

    private boolean needsEvent;

    private UpdateMethods(Hierarchy hierarchy, ClassInfo owner, ClassNode code) {
        this.hierarchy = hierarchy;
        this.owner = owner;
        this.code = code;
    }

    /**
     * Returns what an unwoven method writes, or null if its calls are not to be deferred.
     *
     * @param code its class, whose other methods may have been woven
     */
    public static @Nullable UpdateMethods of(Hierarchy hierarchy, ClassNode code, MethodNode method) {
        ClassInfo owner = hierarchy.get(code.name);
        boolean ofClass = (method.access & ACC_STATIC) != 0;
        if (method.name.charAt(0) == '<'
                || method.name.equals("main")
                || method.name.startsWith("lambda$")
                || ((method.access & ACC_BRIDGE) != 0 && !method.name.startsWith("weft$copy$"))
                || owner.is(ACC_INTERFACE)
                || !(method.desc.endsWith(")V") || (!ofClass && returnsThis(owner, method)))
                || !takesValues(hierarchy, method)
                || (!ofClass && UpdatePlanner.isProcess(hierarchy, owner.name))) {
            return null;
        }
        UpdateMethods found = new UpdateMethods(hierarchy, owner, code);
        found.scan(method, 0);
        found.writesThis &= !ofClass;
        return !found.needsEvent && (found.writesThis || found.writtenStatic != null) ? found : null;
    }

    private static boolean returnsThis(ClassInfo owner, MethodNode method) {
        for (AbstractInsnNode instruction : method.instructions) {
            boolean loadsThis = instruction.getPrevious() instanceof VarInsnNode load && load.var == 0;
            if ((instruction.getOpcode() == ARETURN && !loadsThis)
                    || (instruction instanceof VarInsnNode store && store.var == 0 && store.getOpcode() != ALOAD)) {
                return false;
            }
        }
        return method.desc.endsWith(")L" + owner.name + ";");
    }

    private static boolean takesValues(Hierarchy hierarchy, MethodNode method) {
        Type[] parameters = Type.getArgumentTypes(method.desc);
        for (Type parameter : parameters) {
            if (parameter.getSort() == Type.ARRAY) {
                return false;
            } else if (parameter.getSort() == Type.OBJECT && !VALUES.contains(parameter.getInternalName())) {
                ClassInfo type = hierarchy.get(parameter.getInternalName());
                boolean near =
                        type.name.lastIndexOf('/') < 0 || type.is(ACC_PUBLIC) || (method.access & ACC_PUBLIC) == 0;
                if (!near || !(type.is(ACC_ENUM) || type.isRecord())) {
                    return false;
                }
            }
        }
        return parameters.length <= MOST_PARAMETERS;
    }

    private void scan(MethodNode method, int depth) {
        for (AbstractInsnNode instruction : method.instructions) {
            if (instruction instanceof FieldInsnNode field) {
                scan(field);
            } else if (instruction instanceof MethodInsnNode call) {
                scan(call, depth);
            } else {
                writesThis |= Flow.isArrayStore(instruction.getOpcode()) && !owner.arrayFields.isEmpty();
            }
        }
    }

    private void scan(FieldInsnNode field) {
        if (field.getOpcode() == PUTSTATIC) {
            Declaration declared = hierarchy.field(field.owner, field.name, field.desc);
            writtenStatic = writtenStatic == null && declared != null && declared.origin() == Origin.MODEL
                    ? field
                    : writtenStatic;
        } else if (field.getOpcode() != GETSTATIC) {
            writesThis |= field.getOpcode() == PUTFIELD && field.owner.equals(owner.name);
            needsEvent |= !field.owner.equals(owner.name) && UpdatePlanner.isProcess(hierarchy, field.owner);
        }
    }

    private void scan(MethodInsnNode call, int depth) {
        if (call.owner.equals("dev/weft/Sim")) {
            needsEvent |= !List.of("now", "inEvent", "process", "timeReached").contains(call.name);
        } else if (call.owner.equals(owner.name)) {
            for (MethodNode callee : depth < MOST_DEPTH ? code.methods : List.<MethodNode>of()) {
                if (callee.name.equals(call.name) && callee.desc.equals(call.desc)) {
                    scan(callee, depth + 1);
                }
            }
        } else {
            needsEvent |=
                    call.name.startsWith("schedule") || (call.name.equals("random") && call.owner.endsWith("Math"));
        }
    }
}
