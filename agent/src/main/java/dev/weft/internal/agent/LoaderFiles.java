package dev.weft.internal.agent;

import dev.weft.internal.classes.ClassSource;
import dev.weft.internal.classes.WeavingMode;
import dev.weft.internal.state.ClusterMode;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** The class files of one class loader, which it does not keep alive. They are as stored, imprints and all. */
final class LoaderFiles implements ClassSource {
    private final WeakReference<ClassLoader> loader;
    private final Selection selection;

    LoaderFiles(ClassLoader loader, Selection selection) {
        this.loader = new WeakReference<>(loader);
        this.selection = selection;
    }

    @Override
    public byte @Nullable [] find(String name) {
        // The JDK's classes are found whatever a custom loader does with resources.
        ClassLoader source = selection.staysUnwoven(name) ? LoaderFiles.class.getClassLoader() : loader.get();
        try (InputStream in = source == null ? null : source.getResourceAsStream(name + ".class")) {
            return in == null ? null : in.readAllBytes();
        } catch (IOException | SecurityException hidden) {
            return null;
        }
    }

    @Override
    public boolean staysUnwoven(String name) {
        // The last test finds what was appended to the boot class path.
        return selection.staysUnwoven(name)
                || ClassLoader.getPlatformClassLoader().getResource(name + ".class") != null;
    }

    @Override
    public WeavingMode mode() {
        return WeavingMode.ofRank(ClusterMode.RANK);
    }
}
