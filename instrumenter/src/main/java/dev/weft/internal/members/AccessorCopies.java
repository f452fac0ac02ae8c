package dev.weft.internal.members;

import dev.weft.internal.classes.Declaration;
import dev.weft.internal.code.Added;
import dev.weft.internal.code.Preheaders;
import dev.weft.internal.code.Subject;
import dev.weft.internal.plan.MethodSummary;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodNode;

/**
 * Adds, for each short method that uses an array of its object, a copy that only loops call, and a method by which they
 * prepare for it. The JIT compiler keeps one branch profile for a method, so a barrier that fails for some other caller
 * would otherwise leave its slow path in every loop.
 */
public final class AccessorCopies implements Opcodes {
    private AccessorCopies() {}

    /** Must come before the code is woven. */
    public static void addCopies(Subject subject) {
        for (MethodNode accessor : accessors(subject)) {
            MethodNode copy = new Members(subject)
                    .method(ACC_PUBLIC, Added.copy(subject.node.name, accessor.name), accessor.desc);
            accessor.instructions.resetLabels();
            accessor.accept(copy);
            accessor.instructions.resetLabels();
            copy.visibleAnnotations = null;
            copy.visibleParameterAnnotations = null;
        }
    }

    /** Must come after the code is woven. */
    public static void addPreparations(Subject subject) {
        for (MethodNode accessor : accessors(subject)) {
            String name = Added.preparation(accessor.name, accessor.desc);
            MethodNode method = new Members(subject).method(ACC_PUBLIC, name, Preheaders.PREPARE_DESCRIPTOR);
            Preheaders.prepareAccessor(subject, method, summaryOf(subject, accessor));
        }
    }

    private static List<MethodNode> accessors(Subject subject) {
        List<MethodNode> accessors = new ArrayList<>();
        if (!subject.info.arrayFields.isEmpty()) {
            for (MethodNode method : subject.node.methods) {
                if (summaryOf(subject, method).isAccessor()) {
                    accessors.add(method);
                }
            }
        }
        return accessors;
    }

    private static MethodSummary summaryOf(Subject subject, MethodNode method) {
        return subject.summaries.of(new Declaration(subject.info, method.access), method.name, method.desc);
    }
}
