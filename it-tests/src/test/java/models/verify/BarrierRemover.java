package models.verify;

import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.ProtectionDomain;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** An agent that plants a fault: it takes the write barriers out of the woven class that its argument names. */
public final class BarrierRemover implements ClassFileTransformer {
    private final String victim;

    private BarrierRemover(String victim) {
        this.victim = victim;
    }

    public static void premain(String victim, Instrumentation instrumentation) {
        // A transformer that can retransform runs after those that cannot, whatever the order of the agents.
        instrumentation.addTransformer(new BarrierRemover(victim.replace('.', '/')), true);
    }

    @Override
    public byte[] transform(ClassLoader loader, String name, Class<?> old, ProtectionDomain domain, byte[] bytes) {
        if (!victim.equals(name)) {
            return null;
        }
        var node = new ClassNode();
        new ClassReader(bytes).accept(node, 0);
        for (MethodNode method : node.methods) {
            for (AbstractInsnNode instruction : method.instructions.toArray()) {
                if (instruction instanceof MethodInsnNode call && call.name.equals("weft$write")) {
                    method.instructions.set(call, new InsnNode(Opcodes.POP2));
                }
            }
        }
        var writer = new ClassWriter(0);
        node.accept(writer);
        return writer.toByteArray();
    }
}
