package dev.weft.internal.agent;

import dev.weft.internal.classes.ClassSource;
import dev.weft.internal.classes.WeavingMode;
import dev.weft.internal.stored.Imprint;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A loader's classes as a weaver must see them. One that the plugin wove is woven anew, so it shows its original. */
final class LoaderSource implements ClassSource {
    private final ClassSource files;

    /** Callers must know these before they load, or the event that loads one would run it while it speculates. */
    private final Set<String> unreadable = ConcurrentHashMap.newKeySet();

    LoaderSource(ClassSource files) {
        this.files = files;
    }

    @Override
    public byte @Nullable [] find(String name) {
        byte[] bytes = files.find(name);
        try {
            return bytes == null ? null : Imprint.unwoven(bytes);
        } catch (IllegalArgumentException futureOrDamaged) {
            unreadable.add(name);
            return bytes;
        }
    }

    @Override
    public boolean staysUnwoven(String name) {
        return unreadable.contains(name) || files.staysUnwoven(name);
    }

    @Override
    public WeavingMode mode() {
        return files.mode();
    }
}
