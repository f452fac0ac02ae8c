package models;

import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.ProtectionDomain;
import java.util.Base64;

/** An agent that prints the twins and the package {@code shop} as the JVM gets them, and says when the weaver loads. */
public final class ClassSpy implements ClassFileTransformer {
    public static void premain(String argument, Instrumentation instrumentation) {
        // Transformers that can retransform come after all that cannot.
        instrumentation.addTransformer(new ClassSpy(), true);
    }

    @Override
    public byte[] transform(
            ClassLoader loader, String name, Class<?> redefined, ProtectionDomain domain, byte[] bytes) {
        if ("dev/weft/internal/weave/Weaver".equals(name)) {
            System.out.println("weaver");
        } else if (name != null && (name.startsWith("shop/") || name.startsWith("dev/weft/twin/"))) {
            System.out.println(String.join(" ", name, Base64.getEncoder().encodeToString(bytes)));
        }
        return null;
    }
}
