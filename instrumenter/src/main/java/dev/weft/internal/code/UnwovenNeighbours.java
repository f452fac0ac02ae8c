package dev.weft.internal.code;

import dev.weft.internal.classes.ClassInfo;
import dev.weft.internal.classes.Declaration;
import dev.weft.internal.classes.Hierarchy;
import dev.weft.internal.classes.Origin;
import java.util.Objects;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * Guards the ways by which code that no agent watches can meet classes that are not woven: as libraries, as subclasses, as
 * implementers of its interfaces, and as the makers of arrays and functions. The stack is unchanged.
 */
final class UnwovenNeighbours implements Opcodes {
    private UnwovenNeighbours() {}

    /** Has the class path checked before a program's first line. */
    static void atEntry(Body body) {
        if (body.subject.unwatched() && body.method.name.equals("main")) {
            body.entry.add(new MethodInsnNode(
                    INVOKESTATIC,
                    "java/lang/invoke/MethodHandles",
                    "lookup",
                    "()Ljava/lang/invoke/MethodHandles$Lookup;"));
            body.entry.add(Hook.START.call());
        }
    }

    static void apply(InstructionSite site) {
        if (site.instruction instanceof MethodInsnNode call && call.owner.charAt(0) != '[') {
            call(site, call);
        } else if (site.instruction instanceof FieldInsnNode field && site.opcode() == GETSTATIC) {
            readStatic(site, field);
        } else if (site.instruction instanceof TypeInsnNode cast
                && site.opcode() == CHECKCAST
                && cast.desc.charAt(0) == '['
                && !Objects.requireNonNull(site.beneath()).mayBeArray()) {
            // Woven code has reported the arrays that it hid. Other code has not.
            site.after.op(DUP).call(Hook.ESCAPES);
        }
    }

    private static void call(InstructionSite site, MethodInsnNode call) {
        Hierarchy hierarchy = site.subject.hierarchy;
        Declaration target = hierarchy.method(call.owner, call.name, call.desc);
        ClassInfo declaring = target == null ? hierarchy.get(call.owner) : target.owner();
        Type result = Type.getReturnType(call.desc);
        if (site.opcode() == INVOKEINTERFACE && site.subject.mayMeetUnwovenBehind(call.owner)) {
            site.before
                    .load(0)
                    .op(call.desc.contains("[") ? ICONST_1 : ICONST_0)
                    .call(Hook.IMPLEMENTER);
        }
        if (declaring.library || declaring.origin == Origin.UNKNOWN) {
            reportOperands(site, call, Type.ARRAY, Hook.ESCAPES);
            reportResult(site, result);
        } else if (declaring.origin != Origin.MODEL && result.getSort() == Type.OBJECT && isFunction(result)) {
            reportOperands(site, call, Type.OBJECT, Hook.LENT);
            site.after.op(DUP).call(Hook.BUILT);
        }
        if (call.name.equals("<init>") && site.operand(0).self() && startsLine(site.subject, declaring)) {
            site.after.load(0).constant(site.subject.type()).call(Hook.BORN);
        }
    }

    /** Whether a call of this class's constructor is the first step in making any subclass of the subject. */
    private static boolean startsLine(Subject subject, ClassInfo constructed) {
        return constructed.origin != Origin.MODEL && !subject.info.is(ACC_FINAL | ACC_ENUM);
    }

    private static boolean isFunction(Type type) {
        String name = type.getInternalName();
        return name.startsWith("java/util/function/")
                || name.equals("java/util/Comparator")
                || name.equals("java/util/stream/Collector");
    }

    private static void readStatic(InstructionSite site, FieldInsnNode field) {
        Declaration target = site.subject.hierarchy.field(field.owner, field.name, field.desc);
        if (target != null && target.owner().library) {
            if (site.body.speculative) {
                // It may start an initialiser, which no hook would report.
                site.before
                        .constant("reads a static field of " + field.owner.replace('/', '.') + ", which is not woven")
                        .call(Hook.USES_UNWOVEN);
            }
            reportResult(site, Type.getType(field.desc));
        }
    }

    private static void reportOperands(InstructionSite site, MethodInsnNode call, int sort, Hook hook) {
        for (int operand = call.name.equals("<init>") ? 1 : 0; operand < site.types.length; operand++) {
            if (site.types[operand].getSort() == sort) {
                site.before.load(operand).call(hook);
            }
        }
    }

    private static void reportResult(InstructionSite site, Type result) {
        site.after.op(result.getSort() >= Type.ARRAY ? DUP : ACONST_NULL).call(Hook.RECEIVED);
    }
}
