package dev.weft.internal.link;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Resolves the field barriers that a class of format 1 calls in other classes, without loading any. Not thread-safe. */
final class BarrierLinkage {
    /** Spelled out, as format 1 keeps these names whatever the weaver calls its barriers. */
    private static final Set<String> BARRIERS = Set.of("weft$read", "weft$write");

    private final LoadedFiles files;
    private final Map<String, Boolean> provided = new HashMap<>();

    BarrierLinkage(LoadedFiles files) {
        this.files = files;
    }

    /** Returns a class whose barrier {@code user} calls, but which has none any more, or null. */
    @Nullable
    String firstLacking(String user) {
        for (MethodNode method : read(user, ClassReader.SKIP_FRAMES).methods) {
            for (AbstractInsnNode instruction : method.instructions) {
                if (instruction instanceof MethodInsnNode call
                        && BARRIERS.contains(call.name)
                        && !provides(call.owner)) {
                    return call.owner;
                }
            }
        }
        return null;
    }

    /** Code that names a missing class fails as it would unwoven, if it runs at all. */
    private boolean provides(String name) {
        Boolean known = provided.get(name);
        if (known == null) {
            // Ends the recursion if stale files extend each other.
            provided.put(name, false);
            known = files.imprint(name) == null ? !files.exists(name) : declaresOrInherits(name);
            provided.put(name, known);
        }
        return known;
    }

    private boolean declaresOrInherits(String name) {
        ClassNode node = read(name, ClassReader.SKIP_CODE);
        for (MethodNode method : node.methods) {
            if (BARRIERS.contains(method.name)) {
                return true;
            }
        }
        return node.superName != null && provides(node.superName);
    }

    private ClassNode read(String name, int skipped) {
        ClassNode node = new ClassNode();
        byte[] bytes = files.read(name);
        if (bytes != null) {
            new ClassReader(bytes).accept(node, skipped | ClassReader.SKIP_DEBUG);
        }
        return node;
    }
}
