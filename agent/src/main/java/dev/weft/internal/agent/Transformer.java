package dev.weft.internal.agent;

import dev.weft.hooks.Barriers;
import dev.weft.internal.jdk.WovenClasses;
import dev.weft.internal.link.LiveTwins;
import dev.weft.internal.state.Scope;
import dev.weft.internal.state.Tracker;
import dev.weft.internal.stored.Imprint;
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
import org.jspecify.annotations.Nullable;

/** Weaves classes as they load. The JVM would swallow an exception and load the class as it is, so none gets out. */
final class Transformer implements ClassFileTransformer {
    private final Instrumentation instrumentation;
    private final Selection selection;
    private final TwinLibrary twins = LiveTwins.LIBRARY;
    private final Stowaways stowaways;

    /** Empty for a loader whose classes could not reach the hooks. They count as unknown JDK classes do. */
    private final Map<ClassLoader, Optional<Weaver>> weavers = Collections.synchronizedMap(new WeakHashMap<>());

    Transformer(Selection selection, Instrumentation instrumentation) {
        this.instrumentation = instrumentation;
        this.selection = selection;

        stowaways = new Stowaways(instrumentation, selection);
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
        Tracker suspended = Scope.swapTracker(null);
        String known = name == null ? "with no name" : name;
        try {
            known = name == null ? Weaver.nameOf(bytes) : name;
            byte[] woven = weave(loader, known, bytes);
            if (woven != null) {
                letReadHooks(module);
            }
            return woven;
        } catch (RuntimeException | LinkageError | VirtualMachineError failure) {
            fail(known, String.valueOf(failure));
            return null;
        } finally {
            Scope.swapTracker(suspended);
        }
    }

    private byte @Nullable [] weave(ClassLoader loader, String name, byte[] bytes) {
        Optional<Weaver> weaver = weaverOf(loader);
        if (weaver.isEmpty()) {
            stowaways.leftOut(loader);
            return null;
        }
        Imprint imprint = Imprint.of(bytes);
        if (imprint != null && !imprint.intact()) {
            fail(name, "another tool changed it after the Maven plugin wove it");
            return null;
        }
        // Starting from the original gives it the same view of its libraries as every other class has.
        Woven woven = weaver.get().weave(imprint == null ? bytes : imprint.original(), selection.excludes(name));
        twins.define(woven.twins());
        for (String warning : woven.warnings()) {
            System.err.println("weft: " + warning);
        }
        if (woven.failure() != null) {
            fail(name, woven.failure());
        }
        WovenClasses.add(loader, name.replace('/', '.'), woven.initialises());
        stowaways.check(loader);
        return woven.bytes();
    }

    /** A named module that does not require Weft, such as a library's, calls the hooks all the same. */
    private void letReadHooks(Module module) {
        Module hooks = Barriers.class.getModule();
        if (!module.canRead(hooks)) {
            instrumentation.redefineModule(module, Set.of(hooks), Map.of(), Map.of(), Set.of(), Map.of());
        }
    }

    private Optional<Weaver> weaverOf(ClassLoader loader) {
        Optional<Weaver> weaver = weavers.get(loader);
        if (weaver == null) {
            weaver = seesHooks(loader)
                    ? Optional.of(new Weaver(twins.including(new LoaderSource(loader, selection))))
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
