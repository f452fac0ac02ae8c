package dev.weft.internal.code;

import dev.weft.internal.classes.Declaration;
import dev.weft.internal.classes.Untouched;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Reports each call of code that might give an array a holder which {@link ArrayHolders} does not see, after which every
 * array needs a tag. That is any native method of the model's, any unknown dynamic call, and all of the JDK but the parts
 * that are known to use a model only through its interfaces, or through calls that {@link Reflection} has hooks for. The stack
 * is unchanged.
 */
final class UnseenHolders implements Opcodes {
    private static final List<String> KNOWN = List.of(
            "java/lang/",
            "java/util/",
            "java/io/",
            "java/nio/",
            "java/math/",
            "java/time/",
            "java/text/",
            "java/net/",
            "java/awt/",
            "java/sql/",
            "java/security/AccessController",
            "java/security/CodeSource",
            "java/security/MessageDigest",
            "java/security/Privileged",
            "java/security/ProtectionDomain",
            "java/security/SecureRandom",
            "javax/imageio/",
            "javax/xml/",
            "org/w3c/",
            "org/xml/",
            "jdk/jfr/",
            "com/sun/management/",
            "sun/misc/Unsafe");

    private UnseenHolders() {}

    static void apply(InstructionSite site) {
        if (site.instruction instanceof InvokeDynamicInsnNode call) {
            if (!DynamicCalls.isLambda(call) && !DynamicCalls.isOfJdk(call)) {
                report(
                        site,
                        "makes a dynamic call through " + call.bsm.getOwner().replace('/', '.'));
            }
        } else if (site.instruction instanceof MethodInsnNode call && call.owner.charAt(0) != '[') {
            Declaration target = site.subject.hierarchy.method(call.owner, call.name, call.desc);
            if (call.owner.equals("java/lang/invoke/MethodHandle") && call.name.startsWith("invoke")) {
                site.before.load(0).call(Hook.INVOKES);
            } else if (target != null && target.origin().woven() && target.is(ACC_NATIVE)) {
                report(site, "calls the native method " + call.name);
            } else if (isUnknown(target == null ? call.owner : target.owner().name)) {
                report(site, ForeignCalls.describe(call));
            }
        }
    }

    private static boolean isUnknown(String owner) {
        for (String known : KNOWN) {
            if (owner.startsWith(known)) {
                // Its proxies invoke handles that no hook sees.
                return owner.equals("java/lang/invoke/MethodHandleProxies");
            }
        }
        return Untouched.isJdk(owner);
    }

    private static void report(InstructionSite site, String cause) {
        site.before.constant(cause).call(Hook.REFLECTIVE);
    }
}
