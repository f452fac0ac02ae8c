package dev.weft.internal.members;

import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InnerClassNode;

/**
 * Marks a twin as both private and protected. No compiler gives a class both, and testing them is far quicker than any look-up by class. They stand in
 * the class's entry among the inner classes, which reflection reports and access checks ignore.
 */
public final class TwinMark {
    private TwinMark() {}

    public static void add(ClassNode node) {
        if (node.innerClasses.stream().noneMatch(inner -> inner.name.equals(node.name))) {
            String simpleName = node.name.substring(node.name.lastIndexOf('/') + 1);
            node.innerClasses.add(new InnerClassNode(node.name, null, simpleName, node.access & ~Opcodes.ACC_SUPER));
        }
        for (InnerClassNode inner : node.innerClasses) {
            inner.access |= inner.name.equals(node.name) ? Opcodes.ACC_PRIVATE | Opcodes.ACC_PROTECTED : 0;
        }
    }
}
