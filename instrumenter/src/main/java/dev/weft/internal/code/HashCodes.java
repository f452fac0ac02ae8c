package dev.weft.internal.code;

import static dev.weft.internal.code.Repeatability.redirect;

import dev.weft.internal.classes.ClassInfo;
import dev.weft.internal.classes.Declaration;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Replaces the hash codes that the JVM would choose by repeatable ones. The stack is unchanged. */
final class HashCodes implements Opcodes {
    private HashCodes() {}

    static void ofModel(InstructionSite site) {
        MethodInsnNode call = followIdentityHash(site);
        if (call != null && definesOwnHash(site)) {
            makeStable(site, call);
        }
    }

    /** Where a table places a key is its own affair, unlike the hash code that it gives out. */
    static void ofTwin(InstructionSite site) {
        MethodInsnNode call = followIdentityHash(site);
        MethodNode method = site.body.method;
        boolean placesKeys = method.name.equals("hash") && (method.access & ACC_STATIC) != 0;
        if (call != null && placesKeys && asksReceiver(call) && call.owner.startsWith("java/lang/")) {
            hashStably(site, call, Hook.STABLE_HASH);
        }
    }

    /** All nodes must agree on every hash code. */
    static void ofCluster(InstructionSite site) {
        MethodInsnNode call = followIdentityHash(site);
        if (call == null) {
            return;
        } else if (asksReceiver(call)
                && (call.owner.startsWith("java/lang/") || call.owner.equals("java/util/List"))
                && !ForeignArguments.isValue(call.owner)) {
            // The call of getClass refuses null, as that of hashCode would.
            site.before
                    .load(0)
                    .add(new MethodInsnNode(INVOKEVIRTUAL, "java/lang/Object", "getClass", "()Ljava/lang/Class;"))
                    .op(POP);
            hashStably(site, call, Hook.STABLE_HASH);
        } else {
            makeStable(site, call);
        }
    }

    /** Redirects a {@code super.hashCode()} that reaches Object's. Returns the site's call if that is any other. */
    private static @Nullable MethodInsnNode followIdentityHash(InstructionSite site) {
        if (!(site.instruction instanceof MethodInsnNode call)) {
            return null;
        } else if (site.opcode() != INVOKESPECIAL || !asksReceiver(call)) {
            return call;
        }
        Declaration target = site.subject.hierarchy.method(call.owner, call.name, call.desc);
        if (target != null && target.owner().name.equals("java/lang/Object")) {
            redirect(call, Hook.IDENTITY_HASH);
        }
        return null;
    }

    private static boolean asksReceiver(MethodInsnNode call) {
        return call.getOpcode() != INVOKESTATIC && call.name.equals("hashCode") && call.desc.equals("()I");
    }

    /** Whether no JDK class has to agree with the hash codes that this method computes. */
    private static boolean definesOwnHash(InstructionSite site) {
        if (!site.body.method.name.equals("hashCode")) {
            return false;
        }
        for (ClassInfo type : site.subject.hierarchy.supertypes(site.subject.info)) {
            if (type.name.equals("java/util/Collection") || type.name.startsWith("java/util/Map")) {
                return false;
            }
        }
        return true;
    }

    private static void makeStable(InstructionSite site, MethodInsnNode call) {
        if (call.owner.equals("java/util/Objects") && call.getOpcode() == INVOKESTATIC) {
            switch (call.name) {
                case "hash" -> hashStably(site, call, Hook.STABLE_HASHES);
                case "hashCode" -> hashStably(site, call, Hook.STABLE_HASH);
                default -> {}
            }
        } else if (asksReceiver(call) && site.subject.hierarchy.get(call.owner).is(ACC_ENUM)) {
            site.before
                    .load(0)
                    .add(new MethodInsnNode(INVOKEVIRTUAL, call.owner, call.name, call.desc))
                    .op(POP);
            redirect(call, Hook.STABLE_HASH);
        }
    }

    private static void hashStably(InstructionSite site, MethodInsnNode call, Hook hook) {
        site.before.load(0).call(Hook.RENDERS).op(POP);
        redirect(call, hook);
    }
}
