package dev.weft.internal.agent;

import dev.weft.internal.classes.ClassSource;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** The class files of one class loader, which it does not keep alive. */
final class LoaderSource implements ClassSource {
    private final WeakReference<ClassLoader> loader;
    private final Selection selection;

    LoaderSource(ClassLoader loader, Selection selection) {
        this.loader = new WeakReference<>(loader);
        this.selection = selection;
    }

    @Override
    public byte @Nullable [] find(String name) {
        // The JDK's classes are found whatever a custom loader does with resources.
        ClassLoader source = selection.staysUnwoven(name) ? LoaderSource.class.getClassLoader() : loader.get();
        try (InputStream in = source == null ? null : source.getResourceAsStream(name + ".class")) {
            return in == null ? null : in.readAllBytes();
        } catch (IOException | SecurityException unreadable) {
            return null;
        }
    }

    @Override
    public boolean staysUnwoven(String name) {
        // The second test finds what was appended to the boot class path.
        return selection.staysUnwoven(name)
                || ClassLoader.getPlatformClassLoader().getResource(name + ".class") != null;
    }
}
