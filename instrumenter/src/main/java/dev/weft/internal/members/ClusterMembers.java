package dev.weft.internal.members;

import dev.weft.internal.code.Added;
import dev.weft.internal.code.DynamicCalls;
import dev.weft.internal.code.Subject;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Changes the members of a class that is woven for a cluster. */
public final class ClusterMembers implements Opcodes {
    private ClusterMembers() {}

    /** Only node 0 runs an initialiser that could show. The others are sent the values that it left. Must come after
     * {@link #nameLambdas}, so that all nodes number them alike. */
    public static void dropInitialiser(Subject subject) {
        boolean proxy = subject.node.superName.equals("java/lang/reflect/Proxy");
        if (subject.initialisesActively() && !proxy) {
            subject.node.methods.removeIf(method -> method.name.equals("<clinit>"));
            for (FieldNode field : subject.node.fields) {
                // The JIT compiler would take the value that it finds before the real one comes for a constant.
                if ((field.access & ACC_STATIC) != 0 && !subject.info.is(ACC_INTERFACE)) {
                    field.access &= ~ACC_FINAL;
                }
            }
        }
    }

    /**
     * Moves the making of each lambda into a numbered method. The JVM names a lambda's class as it likes, but by calling
     * that method every node finds its own. Must come after the code is woven.
     */
    public static void nameLambdas(Subject subject) {
        int count = 0;
        for (MethodNode method : List.copyOf(subject.node.methods)) {
            int line = 0;
            for (AbstractInsnNode instruction : method.instructions.toArray()) {
                if (instruction instanceof LineNumberNode number) {
                    line = number.line;
                } else if (instruction instanceof InvokeDynamicInsnNode call && DynamicCalls.isLambda(call)) {
                    // The model can never ask about the identity of a lambda that goes straight to Weft.
                    boolean unseen = DynamicCalls.takerOf(subject, call) != null;
                    String name = Added.LAMBDA + count++ + (unseen ? Added.UNSEEN : "");
                    method.instructions.set(
                            call,
                            new MethodInsnNode(
                                    INVOKESTATIC, subject.node.name, name, call.desc, subject.info.is(ACC_INTERFACE)));
                    MethodNode maker = new Members(subject).method(ACC_PRIVATE | ACC_STATIC, name, call.desc);
                    Bridges.startAtLine(maker, line);
                    Bridges.loadParameters(maker, Type.getArgumentTypes(call.desc));
                    maker.instructions.add(call);
                    maker.visitInsn(ARETURN);
                    listInitialisers(subject, call, name);
                }
            }
        }
    }

    /** If a call of the maker would initialise interfaces, adds an empty method that has those as its parameters. */
    private static void listInitialisers(Subject subject, InvokeDynamicInsnNode lambda, String maker) {
        StringBuilder parameters = new StringBuilder();
        for (Type implemented : DynamicCalls.interfacesOf(lambda)) {
            for (String needed :
                    subject.hierarchy.initialisersOfImplementer(subject.hierarchy.get(implemented.getInternalName()))) {
                parameters.append('L').append(needed).append(';');
            }
        }
        if (!parameters.isEmpty()) {
            new Members(subject)
                    .method(ACC_PRIVATE | ACC_STATIC, Added.NEEDS + maker, "(" + parameters + ")V")
                    .visitInsn(RETURN);
        }
    }
}
