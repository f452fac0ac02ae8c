package dev.weft.internal.agent;

import dev.weft.internal.agent.cache.WovenClassCache;
import dev.weft.internal.classes.ClassSource;
import dev.weft.internal.stored.Imprint;
import dev.weft.internal.weave.TwinLibrary;
import dev.weft.internal.weave.Weaver;
import dev.weft.internal.weave.Woven;
import org.jspecify.annotations.Nullable;

/** Weaves one loader's classes, or takes them from its cache. The instrumenter is not loaded before the first miss. */
final class LoaderWeaver {
    private final ClassSource files;
    private final @Nullable WovenClassCache cache;
    private final TwinLibrary twins;
    private @Nullable Weaver weaver;

    /** @param cache a cache of {@code files}, or null */
    LoaderWeaver(ClassSource files, @Nullable WovenClassCache cache, TwinLibrary twins) {
        this.files = cache == null ? files : cache;
        this.cache = cache;
        this.twins = twins;
    }

    /** Returns the class with its twins defined, or null if another tool changed it after the Maven plugin wove it. */
    @Nullable
    Woven weave(String name, byte[] bytes, boolean excluded) {
        Woven woven = cache == null ? null : cache.get(name, bytes, excluded);
        if (woven != null) {
            return woven;
        }
        Imprint imprint = Imprint.of(bytes);
        if (imprint != null && !imprint.intact()) {
            return null;
        }
        // Starting from the original gives it the same view of its libraries as every other class has.
        woven = weaver().weave(imprint == null ? bytes : imprint.original(), excluded);
        twins.define(woven.twins());
        if (cache != null) {
            cache.put(name, bytes, excluded, woven);
        }
        return woven;
    }

    /** Such a class has no name by which the cache could know it. */
    Woven weaveHidden(byte[] bytes) {
        Woven woven = weaver().weave(bytes, true);
        twins.define(woven.twins());
        return woven;
    }

    private synchronized Weaver weaver() {
        if (weaver == null) {
            weaver = new Weaver(twins.including(new LoaderSource(files)));
        }
        return weaver;
    }
}
