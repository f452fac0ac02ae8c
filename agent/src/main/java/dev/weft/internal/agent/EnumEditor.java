package dev.weft.internal.agent;

import dev.weft.internal.link.EnumHashes;
import dev.weft.internal.state.ClusterMode;
import dev.weft.internal.types.WovenClasses;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import org.jspecify.annotations.Nullable;

/** Applies {@link EnumHashes}, so that an enum constant has one repeatable hash code, whoever asks for it. */
final class EnumEditor implements ClassFileTransformer {
    private EnumEditor() {}

    /**
     * Must come before any class of the model is loaded. On one machine it does nothing if an earlier agent has enums, which may be
     * in its tables by now.
     */
    static void install(Instrumentation instrumentation, Class<?>[] loaded) {
        for (Class<?> type : loaded) {
            if (!ClusterMode.ON
                    && type.getSuperclass() == Enum.class
                    && type.getClassLoader() != null
                    && !WovenClasses.isWefts(type)) {
                return;
            }
        }
        instrumentation.addTransformer(new EnumEditor(), true);
        try {
            instrumentation.retransformClasses(Enum.class);
        } catch (UnmodifiableClassException refused) {
            throw new IllegalStateException("this JVM does not let an agent change java.lang.Enum", refused);
        }
    }

    @Override
    public byte @Nullable [] transform(
            @Nullable ClassLoader loader,
            @Nullable String name,
            @Nullable Class<?> redefined,
            @Nullable ProtectionDomain domain,
            byte[] bytes) {
        return EnumHashes.TARGET.equals(name) ? EnumHashes.edit(bytes) : null;
    }
}
