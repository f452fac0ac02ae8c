package dev.weft.internal.link;

import dev.weft.internal.weave.ClassNames;
import dev.weft.internal.weave.TwinLibrary;
import dev.weft.twin.Anchor;
import java.lang.invoke.MethodHandles;
import java.util.List;

/** Defines twins beside Weft's own classes, which takes no access to the JDK's internals. */
public final class TwinDefiner implements TwinLibrary.Definer {
    @Override
    public void define(List<byte[]> classes) {
        try {
            MethodHandles.Lookup lookup = MethodHandles.privateLookupIn(Anchor.class, MethodHandles.lookup());
            for (byte[] bytes : classes) {
                define(lookup, bytes);
            }
        } catch (IllegalAccessException refused) {
            throw new IllegalStateException("cannot define classes in " + Anchor.class.getPackageName(), refused);
        }
    }

    private static void define(MethodHandles.Lookup lookup, byte[] bytes) throws IllegalAccessException {
        try {
            lookup.defineClass(bytes);
        } catch (NoClassDefFoundError siblingComesLater) {
            // A lookup links what it defines. The class stays defined, and the JVM links it again on first use.
            requireDefined(ClassNames.of(bytes).replace('/', '.'), siblingComesLater);
        }
    }

    /** A missing supertype gives the same error, but then nothing has been defined. */
    private static void requireDefined(String name, NoClassDefFoundError error) {
        try {
            Class.forName(name, false, Anchor.class.getClassLoader());
        } catch (ClassNotFoundException undefined) {
            throw new IllegalStateException("cannot define " + name + " without " + error.getMessage(), error);
        }
    }
}
