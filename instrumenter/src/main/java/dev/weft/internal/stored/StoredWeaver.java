package dev.weft.internal.stored;

import dev.weft.internal.classes.ClassSource;
import dev.weft.internal.classes.Untouched;
import dev.weft.internal.weave.TwinLibrary;
import dev.weft.internal.weave.Weaver;
import dev.weft.internal.weave.Woven;
import java.util.Map;
import java.util.TreeMap;

/** Weaves classes that will be stored, and run with no agent. The same input gives the same bytes. Not thread-safe. */
public final class StoredWeaver {
    private final ClassSource source;
    private final Weaver weaver;
    private final Fingerprints fingerprints;

    /** @param source finds unwoven bytes, is not watched, and lets no class extend a twin */
    public StoredWeaver(ClassSource source) {
        this.source = source;
        // The twins show what their methods are. The JVM that runs the model makes its own.
        weaver = new Weaver(new TwinLibrary(source, twins -> {}).including(source));
        fingerprints = new Fingerprints(source);
    }

    /**
     * Weaves an unwoven class, and gives it its {@link Imprint}.
     *
     * @throws IllegalArgumentException if the class file cannot be read
     */
    public Woven weave(byte[] original) {
        Woven woven = weaver.weave(original, false);
        Map<String, Integer> assumptions = new TreeMap<>();
        for (String name : Fingerprints.namedBy(original)) {
            // Code that names a missing class judges it at run time, and assumes nothing.
            if (!Untouched.isJdk(name) && !Untouched.isWefts(name) && source.find(name) != null) {
                assumptions.put(name, fingerprints.of(name));
            }
        }
        Imprint imprint =
                new Imprint(Imprint.FORMAT, original, woven.initialises(), woven.failure(), assumptions, true);
        return new Woven(
                imprint.applyTo(woven.bytes()), woven.twins(), woven.initialises(), woven.warnings(), woven.failure());
    }
}
