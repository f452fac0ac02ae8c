package dev.weft.internal.members;

import dev.weft.internal.classes.ClassInfo;
import dev.weft.internal.classes.Declaration;
import dev.weft.internal.classes.Hierarchy;
import dev.weft.internal.classes.Origin;
import dev.weft.internal.code.Subject;
import dev.weft.internal.flow.Flow;
import java.util.Set;
import java.util.TreeSet;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodNode;

/**
 * Overrides each JDK method through which a class implements one of the model's interfaces. A call through that
 * interface has no guard, so the override, woven like any method, supplies it.
 */
public final class InheritedMethods implements Opcodes {
    private InheritedMethods() {}

    public static void add(Subject subject) {
        Hierarchy hierarchy = subject.hierarchy;
        ClassInfo ancestor = hierarchy.unwovenAncestor(subject.info);
        if (ancestor.origin != Origin.FOREIGN || ancestor.superName == null) {
            return;
        }
        Set<String> methods = new TreeSet<>();
        for (ClassInfo type : hierarchy.supertypes(subject.info)) {
            if (type.origin == Origin.MODEL && type.is(ACC_INTERFACE)) {
                methods.addAll(type.methods());
            }
        }
        for (String method : methods) {
            String name = method.substring(0, method.indexOf('('));
            String descriptor = method.substring(name.length());
            Declaration target = hierarchy.method(subject.node.name, name, descriptor);
            if (target != null
                    && target.origin() == Origin.FOREIGN
                    && target.is(ACC_PUBLIC)
                    && !target.is(ACC_FINAL | ACC_STATIC | ACC_ABSTRACT)
                    && !target.owner().is(ACC_INTERFACE)
                    && target.owner().superName != null) {
                override(subject, name, descriptor);
            }
        }
    }

    private static void override(Subject subject, String name, String descriptor) {
        // Reflection that skips synthetic methods would miss it altogether. But a compiler that reads a stored class
        // must,
        // or it would take the erased types for the method's own.
        int access = subject.unwatched() ? ACC_PUBLIC | ACC_SYNTHETIC : ACC_PUBLIC;
        MethodNode method = new MethodNode(access, name, descriptor, null, null);
        Bridges.loadParameters(method, Flow.prepend(subject.type(), Type.getArgumentTypes(descriptor)));
        method.visitMethodInsn(INVOKESPECIAL, subject.node.superName, name, descriptor, false);
        method.visitInsn(Type.getReturnType(descriptor).getOpcode(IRETURN));
        subject.node.methods.add(method);
    }
}
