package dev.weft.internal.agent;

import dev.weft.internal.classes.ClassSource;
import dev.weft.internal.classes.Venue;
import dev.weft.internal.state.Dispersal;
import dev.weft.internal.stored.Imprint;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.WeakReference;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The class files of one class loader, which it does not keep alive. */
final class LoaderSource implements ClassSource {
    private final WeakReference<ClassLoader> loader;
    private final Selection selection;

    /** Callers must know these before they load, or the event that loads one would run it while it speculates. */
    private final Set<String> unreadable = ConcurrentHashMap.newKeySet();

    LoaderSource(ClassLoader loader, Selection selection) {
        this.loader = new WeakReference<>(loader);
        this.selection = selection;
    }

    @Override
    public byte @Nullable [] find(String name) {
        // The JDK's classes are found whatever a custom loader does with resources.
        ClassLoader source = selection.staysUnwoven(name) ? LoaderSource.class.getClassLoader() : loader.get();
        try (InputStream in = source == null ? null : source.getResourceAsStream(name + ".class")) {
            return in == null ? null : unwoven(name, in.readAllBytes());
        } catch (IOException | SecurityException hidden) {
            return null;
        }
    }

    /** A class that the plugin wove is woven anew from its original, so that is what others must see. */
    private byte[] unwoven(String name, byte[] bytes) {
        try {
            return Imprint.unwoven(bytes);
        } catch (IllegalArgumentException futureOrDamaged) {
            unreadable.add(name);
            return bytes;
        }
    }

    @Override
    public boolean staysUnwoven(String name) {
        // The last test finds what was appended to the boot class path.
        return selection.staysUnwoven(name)
                || unreadable.contains(name)
                || ClassLoader.getPlatformClassLoader().getResource(name + ".class") != null;
    }

    @Override
    public Venue venue() {
        return Venue.ofRank(Dispersal.RANK);
    }
}
