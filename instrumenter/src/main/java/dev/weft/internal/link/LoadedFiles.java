package dev.weft.internal.link;

import dev.weft.internal.classes.ClassSource;
import dev.weft.internal.classes.Untouched;
import dev.weft.internal.stored.Imprint;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The class files that one loader would load, of which those with an imprint are woven. Not thread-safe. */
final class LoadedFiles implements ClassSource {
    final ClassLoader loader;

    private final Map<String, Optional<Imprint>> imprints;
    private final @Nullable String subclass;

    LoadedFiles(ClassLoader loader) {
        this(loader, new HashMap<>(), null);
    }

    private LoadedFiles(ClassLoader loader, Map<String, Optional<Imprint>> imprints, @Nullable String subclass) {
        this.loader = loader;
        this.imprints = imprints;
        this.subclass = subclass;
    }

    /** Returns the view in which this one class extends a twin. */
    LoadedFiles withTwinAbove(String name) {
        return new LoadedFiles(loader, imprints, name);
    }

    /** Returns the classes that the plugin's indexes list. */
    List<String> indexed() {
        List<String> names = new ArrayList<>();
        try {
            for (URL index : Collections.list(loader.getResources(Imprint.INDEX))) {
                try (InputStream in = index.openStream()) {
                    names.addAll(new String(in.readAllBytes(), StandardCharsets.UTF_8)
                            .lines()
                            .toList());
                }
            }
        } catch (IOException unreadable) {
            throw new UncheckedIOException("cannot read " + Imprint.INDEX, unreadable);
        }
        return names;
    }

    boolean exists(String name) {
        return loader.getResource(name + ".class") != null;
    }

    @Nullable
    Imprint imprint(String name) {
        Optional<Imprint> imprint = imprints.get(name);
        if (imprint == null) {
            imprint = Optional.ofNullable(Untouched.isJdk(name) || Untouched.isWefts(name) ? null : readImprint(name));
            imprints.put(name, imprint);
        }
        return imprint.orElse(null);
    }

    private @Nullable Imprint readImprint(String name) {
        byte[] bytes = read(name);
        try {
            return bytes == null ? null : Imprint.of(bytes);
        } catch (IllegalArgumentException futureOrDamaged) {
            return null;
        }
    }

    /** Returns the file as it will run, woven or not. */
    byte @Nullable [] read(String name) {
        try (InputStream in = loader.getResourceAsStream(name + ".class")) {
            return in == null ? null : in.readAllBytes();
        } catch (IOException unreadable) {
            return null;
        }
    }

    @Override
    public byte @Nullable [] find(String name) {
        Imprint imprint = imprint(name);
        return imprint == null ? read(name) : imprint.original();
    }

    @Override
    public boolean staysUnwoven(String name) {
        Imprint imprint = imprint(name);
        return imprint == null ? Untouched.isJdk(name) || exists(name) : imprint.outdated();
    }

    @Override
    public boolean watched() {
        return false;
    }

    @Override
    public boolean mayExtendTwin(String name) {
        return name.equals(subclass);
    }
}
