package dev.weft.internal.code;

import dev.weft.internal.classes.ClassInfo;
import dev.weft.internal.classes.ClassStrategy;
import dev.weft.internal.classes.Declaration;
import dev.weft.internal.classes.Hierarchy;
import dev.weft.internal.classes.Origin;
import dev.weft.internal.plan.BarrierPlan;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * Keeps static state out of speculation. A write to a static field runs alone unless it is deferred, and so does the first use of a class
 * with an initialiser. A read only has to ask whether the field's updates are deferred. The stack is unchanged.
 */
final class StaticBarriers implements Opcodes {
    private StaticBarriers() {}

    static void apply(InstructionSite site) {
        Hierarchy hierarchy = site.subject.hierarchy;
        if (site.instruction instanceof FieldInsnNode field && site.opcode() <= PUTSTATIC) {
            if (site.opcode() == PUTSTATIC) {
                written(site, field);
            } else if (site.body.speculative) {
                guard(site, field.owner, hierarchy.field(field.owner, field.name, field.desc));
                read(site, field);
            }
        } else if (!site.body.speculative) {
            return;
        } else if (site.instruction instanceof MethodInsnNode call && site.opcode() == INVOKESTATIC) {
            if (!call.owner.startsWith("java/") && !call.owner.startsWith(Hook.PACKAGE)) {
                guard(site, call.owner, hierarchy.method(call.owner, call.name, call.desc));
            }
        } else if (site.instruction instanceof InvokeDynamicInsnNode call && DynamicCalls.isLambda(call)) {
            for (Type implemented : DynamicCalls.interfacesOf(call)) {
                guardLambda(site, implemented);
            }
        } else if (site.instruction instanceof TypeInsnNode creation && site.opcode() == NEW) {
            guard(site, creation.desc, new Declaration(hierarchy.get(creation.desc), 0));
        }
    }

    /** A lambda's class initialises those of its interfaces that have default methods, as any class does. */
    private static void guardLambda(InstructionSite site, Type implemented) {
        Hierarchy hierarchy = site.subject.hierarchy;
        List<String> needed = hierarchy.initialisersOfImplementer(hierarchy.get(implemented.getInternalName()));
        if (!needed.isEmpty()) {
            needs(
                    site,
                    implemented.getInternalName(),
                    ";" + String.join(";", needed).replace('/', '.') + ";");
        }
    }

    private static void read(InstructionSite site, FieldInsnNode field) {
        Declaration target = site.subject.hierarchy.field(field.owner, field.name, field.desc);
        boolean mayChange = target == null
                ? site.subject.hierarchy.get(field.owner).origin != Origin.FOREIGN
                : target.origin() == Origin.MODEL && !target.is(ACC_FINAL);
        if (!mayChange || !ClassStrategy.ONE_JVM_MODELS.contains(site.subject.strategy)) {
            return;
        }
        if (target == null) {
            site.before.constant(field.name).call(Hook.READS_UNKNOWN_STATIC);
        } else {
            site.before.push(numberOf(site.subject, field)).call(Hook.READS_STATIC);
        }
    }

    private static void written(InstructionSite site, FieldInsnNode field) {
        if (!site.body.speculative) {
            return;
        }
        Subject subject = site.subject;
        Declaration target = subject.hierarchy.field(field.owner, field.name, field.desc);
        if (target == null
                || target.origin() != Origin.MODEL
                || !ClassStrategy.ONE_JVM_MODELS.contains(subject.strategy)) {
            site.before
                    .constant(field.owner.replace('/', '.') + "." + field.name)
                    .call(Hook.WRITES_STATIC);
            return;
        }
        guard(site, field.owner, target);
        site.before
                .constant(Type.getObjectType(field.owner))
                .constant(target.owner().name.replace('/', '.') + "." + field.name)
                .push(numberOf(subject, field))
                .call(Hook.WRITES_NUMBERED_STATIC);
    }

    /** Returns the number by which the runtime knows a static field. */
    static int numberOf(Subject subject, FieldInsnNode field) {
        Declaration target = subject.hierarchy.field(field.owner, field.name, field.desc);
        return target == null ? BarrierPlan.ANY_FIELD : BarrierPlan.numberOf(target.owner().name + "." + field.name);
    }

    /** Reports a static write that may make objects shared. */
    static void reportReference(InstructionSite site) {
        if (site.instruction instanceof FieldInsnNode field
                && site.opcode() == PUTSTATIC
                && site.types[0].getSort() >= Type.ARRAY
                && !field.desc.equals("Ljava/lang/String;")
                && !ClassInfo.isCompilersTable(field.name)) {
            reportValue(site);
        }
    }

    /** Reports every static write, as the other nodes need the value. */
    static void reportValue(InstructionSite site) {
        if (site.instruction instanceof FieldInsnNode field && site.opcode() == PUTSTATIC) {
            site.after.constant(Type.getObjectType(field.owner)).call(Hook.STATIC_WRITTEN);
        }
    }

    private static void guard(InstructionSite site, String named, @Nullable Declaration target) {
        Subject subject = site.subject;
        if (target == null || subject.hierarchy.unwovenAncestor(target.owner()).origin == Origin.UNKNOWN) {
            if (!named.equals(subject.node.name) && subject.hierarchy.get(named).origin != Origin.FOREIGN) {
                needs(site, named, "?");
            }
            return;
        }
        ClassInfo declaring = target.owner();
        List<String> needed = declaring.origin == Origin.MODEL ? subject.initialisersNeededBy(declaring) : List.of();
        if (!needed.isEmpty()) {
            String names = ";" + String.join(";", needed).replace('/', '.') + ";";
            if (declaring.name.equals(named) || packageOf(declaring.name).equals(packageOf(subject.node.name))) {
                needs(site, declaring.name, "!" + names);
            } else {
                needs(site, named, names);
            }
        }
    }

    private static void needs(InstructionSite site, String type, String names) {
        site.before.constant(Type.getObjectType(type)).constant(names).call(Hook.NEEDS_CLASS);
    }

    private static String packageOf(String name) {
        return name.substring(0, name.lastIndexOf('/') + 1);
    }

    static void bracketInitialiser(Body body) {
        if (body.method.name.equals("<clinit>")) {
            body.entry.add(new LdcInsnNode(body.subject.type()));
            body.entry.add(Hook.INITIALISING.call());
            body.bracket(Hook.CONTEXT_CLASS, null, Hook.INITIALISED.call());
        }
    }
}
