package dev.weft.internal.link;

import dev.weft.internal.jdk.Kinds;
import dev.weft.internal.stored.Imprint;
import dev.weft.internal.twin.TwinNames;
import dev.weft.internal.types.StoredClasses;
import dev.weft.internal.types.WovenClasses;
import dev.weft.internal.weave.Weaver;
import dev.weft.internal.weave.Woven;
import java.lang.invoke.MethodHandles;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;

/**
 * Gives the model's subclasses of JDK collections their twins. A stored class cannot extend a twin, which no loader could
 * find, so its file extends the real class: right, but slow. This weaves it anew and defines it before its loader does.
 * Other classes guard their calls to it, and so are right with either form.
 */
final class CollectionSubclassLinker {
    private final LoadedFiles files;
    private final Set<String> classes;

    CollectionSubclassLinker(LoadedFiles files, Set<String> classes) {
        this.files = files;
        this.classes = classes;
    }

    void define() {
        Map<String, List<String>> families = new LinkedHashMap<>();
        for (String name : classes) {
            enrol(name, families);
        }
        for (List<String> family : families.values()) {
            define(family);
        }
    }

    /** Adds a class to its family, after its superclass. Returns null if it has no JDK collection above it. */
    private @Nullable List<String> enrol(String name, Map<String, List<String>> families) {
        Imprint imprint = files.imprint(name);
        if (imprint == null) {
            return null;
        }
        String parent = new ClassReader(imprint.original()).getSuperName();
        if (TwinNames.forExtends(parent) != null) {
            families.putIfAbsent(name, new ArrayList<>(List.of(name)));
            return families.get(name);
        }
        List<String> family = enrol(parent, families);
        if (family != null && !family.contains(name)) {
            family.add(name);
        }
        return family;
    }

    /** A class that was stored as a subclass of the real class must not come to lie under a twin. */
    private void define(List<String> family) {
        String root = family.get(0);
        Weaver weaver = new Weaver(LiveTwins.LIBRARY.including(files.withTwinAbove(root)));
        if (classes.contains(root) && !mayLoadOwnMembers(family)) {
            define(root, weaver);
        }
        if (family.size() > 1 && hasTwinAbove(root)) {
            for (String member : family.subList(1, family.size())) {
                if (classes.contains(member) && !define(member, weaver)) {
                    WovenClasses.fail("class " + member.replace('/', '.') + " was loaded before Weft could link it");
                }
            }
        }
    }

    /** Defining a class verifies it, which may load any class that it mentions. */
    private boolean mayLoadOwnMembers(List<String> family) {
        for (int i = 0; i < family.size(); i++) {
            String text = new String(original(family.get(i)), StandardCharsets.UTF_8);
            for (String later : family.subList(i + 1, family.size())) {
                if (text.contains(later)) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean define(String name, Weaver weaver) {
        try {
            Class<?> neighbour = neighbourOf(name);
            Woven woven = weaver.weave(original(name), false);
            if (neighbour != null && woven.failure() == null) {
                LiveTwins.LIBRARY.define(woven.twins());
                MethodHandles.Lookup rights = Objects.requireNonNullElse(
                        StoredClasses.rightsIn(neighbour.getModule()), MethodHandles.lookup());
                MethodHandles.privateLookupIn(neighbour, rights).defineClass(woven.bytes());
                return true;
            }
            return false;
        } catch (NoClassDefFoundError definedButNeedsAnOptionalLibrary) {
            return true;
        } catch (ReflectiveOperationException | LinkageError tooLate) {
            return false;
        }
    }

    private boolean hasTwinAbove(String root) {
        try {
            return Kinds.isTwin(Objects.requireNonNull(load(root).getSuperclass()));
        } catch (ClassNotFoundException | LinkageError unusable) {
            return false;
        }
    }

    /** Returns a class that gives access to the subclass's package, and whose loading loads no such subclass. */
    private @Nullable Class<?> neighbourOf(String subclass) throws ClassNotFoundException {
        int end = subclass.lastIndexOf('/') + 1;
        for (String name : classes) {
            if (name.lastIndexOf('/') + 1 == end
                    && name.regionMatches(0, subclass, 0, end)
                    && enrol(name, new LinkedHashMap<>()) == null) {
                try {
                    return load(name);
                } catch (NoClassDefFoundError needsAnOptionalLibrary) {
                    // Any other will do.
                }
            }
        }
        return null;
    }

    private Class<?> load(String name) throws ClassNotFoundException {
        return Class.forName(name.replace('/', '.'), false, files.loader);
    }

    private byte[] original(String name) {
        return Objects.requireNonNull(files.imprint(name)).original();
    }
}
