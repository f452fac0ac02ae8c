package dev.weft.internal.agent;

import dev.weft.hooks.Barriers;
import dev.weft.internal.agent.cache.CacheFile;
import dev.weft.internal.agent.cache.WovenClassCache;
import dev.weft.internal.link.LiveTwins;
import dev.weft.internal.options.Options;
import dev.weft.internal.state.AccessTracker;
import dev.weft.internal.state.ThreadContext;
import dev.weft.internal.types.WovenClasses;
import dev.weft.internal.weave.TwinLibrary;
import dev.weft.internal.weave.Weaver;
import dev.weft.internal.weave.Woven;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.ProtectionDomain;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Weaves classes as they load. The JVM would swallow an exception and load the class as it is, so none gets out. */
final class Transformer implements ClassFileTransformer, BiFunction<ClassLoader, byte[], byte @Nullable []> {
    private final Instrumentation instrumentation;
    private final Selection selection;
    private final TwinLibrary twins = LiveTwins.LIBRARY;
    private final MissedClassDetector missedClasses;
    private final @Nullable WovenClassCache cache;

    /** Empty for a loader whose classes could not reach the hooks. They count as unknown JDK classes do. */
    private final Map<ClassLoader, Optional<LoaderWeaver>> weavers = Collections.synchronizedMap(new WeakHashMap<>());

    Transformer(Options options, Selection selection, Instrumentation instrumentation) {
        this.instrumentation = instrumentation;
        this.selection = selection;

        missedClasses = new MissedClassDetector(instrumentation, selection);

        // The resources of a custom system loader could depend on anything.
        ClassLoader system = ClassLoader.getSystemClassLoader();
        LoaderFiles files = new LoaderFiles(system, selection);
        cache = WovenClasses.isJdk(system.getClass()) ? CacheFile.open(options, files, twins) : null;
        if (cache != null) {
            weavers.put(system, Optional.of(new LoaderWeaver(files, cache, twins)));
        }
    }

    @Override
    public byte @Nullable [] transform(
            Module module,
            @Nullable ClassLoader loader,
            @Nullable String name,
            @Nullable Class<?> redefined,
            @Nullable ProtectionDomain domain,
            byte[] bytes) {
        if (loader == null
                || loader == ClassLoader.getPlatformClassLoader()
                || (name != null && selection.staysUnwoven(name))) {
            return null;
        }
        // A custom loader's code is woven, and what it does for the weaver is no part of the running event.
        AccessTracker suspended = ThreadContext.swapTracker(null);
        String known = name == null ? "with no name" : name;
        try {
            known = name == null ? Weaver.nameOf(bytes) : name;
            byte[] woven = weave(loader, known, bytes);
            if (woven != null) {
                letReadHooks(module);
            }
            return woven;
        } catch (RuntimeException | LinkageError | VirtualMachineError failure) {
            if (cache != null) {
                // Twins may be left half defined.
                cache.abandon();
            }
            fail(known, String.valueOf(failure));
            return null;
        } finally {
            ThreadContext.swapTracker(suspended);
        }
    }

    /** Weaves a hidden class so that an event which calls it runs alone. Returns null if that fails. */
    @Override
    public byte @Nullable [] apply(ClassLoader loader, byte[] bytes) {
        try {
            Optional<LoaderWeaver> weaver = weaverOf(loader);
            Woven woven = weaver.isEmpty() ? null : weaver.get().weaveHidden(bytes);
            return woven == null || woven.failure() != null ? null : woven.bytes();
        } catch (RuntimeException unreadable) {
            return null;
        }
    }

    private byte @Nullable [] weave(ClassLoader loader, String name, byte[] bytes) {
        Optional<LoaderWeaver> weaver = weaverOf(loader);
        if (weaver.isEmpty()) {
            missedClasses.leftOut(loader);
            return null;
        }
        Woven woven = weaver.get().weave(name, bytes, selection.excludes(name));
        if (woven == null) {
            fail(name, "another tool changed it after the Maven plugin wove it");
            return null;
        }
        for (String warning : woven.warnings()) {
            System.err.println("weft: " + warning);
        }
        if (woven.failure() != null) {
            fail(name, woven.failure());
        }
        WovenClasses.add(loader, name.replace('/', '.'), woven.initialises());
        missedClasses.check(loader);
        return woven.bytes();
    }

    /** A named module that does not require Weft, such as a library's, calls the hooks all the same. */
    private void letReadHooks(Module module) {
        Module hooks = Barriers.class.getModule();
        if (!module.canRead(hooks)) {
            instrumentation.redefineModule(module, Set.of(hooks), Map.of(), Map.of(), Set.of(), Map.of());
        }
    }

    private Optional<LoaderWeaver> weaverOf(ClassLoader loader) {
        Optional<LoaderWeaver> weaver = weavers.get(loader);
        if (weaver == null) {
            weaver = seesHooks(loader)
                    ? Optional.of(new LoaderWeaver(new LoaderFiles(loader, selection), null, twins))
                    : Optional.empty();
            weavers.put(loader, weaver);
        }
        return weaver;
    }

    private static boolean seesHooks(ClassLoader loader) {
        try {
            return Class.forName(Barriers.class.getName(), false, loader) == Barriers.class;
        } catch (ClassNotFoundException | LinkageError hidden) {
            return false;
        }
    }

    private static void fail(String name, String reason) {
        WovenClasses.fail("class " + name.replace('/', '.') + " could not be woven (" + reason + ")");
    }
}
