package dev.weft.internal.agent;

import dev.weft.internal.link.SerialDescriptors;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import org.jspecify.annotations.Nullable;

/** Applies {@link SerialDescriptors}, whether its target is loaded before the agent or after. */
final class SerialEditor implements ClassFileTransformer {
    private SerialEditor() {}

    static void install(Instrumentation instrumentation, Class<?>[] loaded) {
        instrumentation.addTransformer(new SerialEditor(), true);
        String target = SerialDescriptors.TARGET.replace('/', '.');
        for (Class<?> type : loaded) {
            if (type.getName().equals(target)) {
                try {
                    instrumentation.retransformClasses(type);
                } catch (UnmodifiableClassException refused) {
                    warn(refused);
                }
            }
        }
    }

    @Override
    public byte @Nullable [] transform(
            @Nullable ClassLoader loader,
            @Nullable String name,
            @Nullable Class<?> redefined,
            @Nullable ProtectionDomain domain,
            byte[] bytes) {
        try {
            return SerialDescriptors.TARGET.equals(name) ? SerialDescriptors.edit(bytes) : null;
        } catch (IllegalArgumentException unknown) {
            warn(unknown);
            return null;
        }
    }

    private static void warn(Exception cause) {
        System.err.println("weft: a subclass of a JDK collection will not be serialized as it is unwoven: " + cause);
    }
}
