package dev.weft.internal.agent;

import dev.weft.internal.classes.Untouched;
import dev.weft.internal.link.StoredLinker;
import dev.weft.internal.stored.Imprint;
import dev.weft.internal.types.StoredClasses;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.ProtectionDomain;
import org.jspecify.annotations.Nullable;

/** Loads the classes that the Maven plugin wove as the compiler wrote them, for the run that others must match. */
final class Unweaver implements ClassFileTransformer {
    private Unweaver() {}

    /** Restores all or none, since a woven class does not link with an unwoven neighbour. */
    static void install(Instrumentation instrumentation) {
        String altered = StoredLinker.firstAltered(ClassLoader.getSystemClassLoader());
        if (altered == null) {
            StoredClasses.ignore();
            instrumentation.addTransformer(new Unweaver());
        } else {
            System.err.println("weft: the classes stay woven, as another tool changed " + altered.replace('/', '.')
                    + " after the Maven plugin wove it");
        }
    }

    @Override
    public byte @Nullable [] transform(
            @Nullable ClassLoader loader,
            @Nullable String name,
            @Nullable Class<?> redefined,
            @Nullable ProtectionDomain domain,
            byte[] bytes) {
        if (loader == null || name == null || Untouched.isWefts(name)) {
            return null;
        }
        Imprint imprint = Imprint.of(bytes);
        return imprint != null && imprint.intact() ? imprint.original() : null;
    }
}
