package dev.weft.internal.twin;

import dev.weft.internal.twin.Source.Member;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Reads the class files of {@code java.base} and of the grafts, each once, and resolves members in them. */
final class Sources {
    static final String OBJECT = "java/lang/Object";

    private final Map<String, Source> read = new HashMap<>();
    private final Map<String, Boolean> hidden = new HashMap<>();

    Source get(String name) {
        Source source = read.get(name);
        if (source == null) {
            source = new Source(bytesOf(name));
            read.put(name, source);
        }
        return source;
    }

    /** Returns the superclass, or null if that is Object or Record, which have nothing to copy. */
    @Nullable
    Source parentOf(Source source) {
        String parent = source.reader.getSuperName();
        return parent.startsWith("java/lang/") ? null : get(parent);
    }

    /** Finds a method in a class or its superclasses. Null means that it is Object's or an interface's. */
    @Nullable
    Member method(String owner, String name, String descriptor) {
        String key = name.concat(descriptor);
        for (Source source = owner.equals(OBJECT) ? null : get(owner); source != null; source = parentOf(source)) {
            Member member = source.methods.get(key);
            if (member != null) {
                return member;
            }
        }
        return null;
    }

    Member field(String owner, String name) {
        for (Source source = get(owner); source != null; source = parentOf(source)) {
            for (Member field : source.fields) {
                if (field.name().equals(name)) {
                    return field;
                }
            }
        }
        throw new IllegalStateException(owner + " has no field " + name);
    }

    /** Returns the default method without parameters that a type has under this name, if it has one. */
    @Nullable
    Member defaultMethod(String owner, String name) {
        try {
            Method method = load(owner).getMethod(name);
            return method.isDefault()
                    ? method(Type.getInternalName(method.getDeclaringClass()), name, Type.getMethodDescriptor(method))
                    : null;
        } catch (NoSuchMethodException absent) {
            return null;
        }
    }

    /** Whether twin code needs a copy of this class, because it may not name the real one or cannot track it. */
    boolean isHidden(String name) {
        if (!name.startsWith(Family.UTIL)) {
            return name.startsWith("jdk/") || name.startsWith("sun/");
        }
        Boolean known = hidden.get(name);
        if (known == null) {
            // StringJoiner is final, but a joining collector never shows its type, so an unrelated class will do.
            known = name.equals("java/util/StringJoiner")
                    || !Modifier.isPublic(load(name).getModifiers());
            hidden.put(name, known);
        }
        return known;
    }

    static Class<?> load(String name) {
        try {
            return Class.forName(name.replace('/', '.'), false, null);
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException("there is no class " + name, e);
        }
    }

    private static byte[] bytesOf(String name) {
        String file = name.concat(".class");
        try (InputStream in = Grafts.isGraft(name)
                ? Grafts.class.getResourceAsStream("/".concat(file))
                : Object.class.getModule().getResourceAsStream(file)) {
            if (in == null) {
                throw new IllegalStateException("there is no class file " + file);
            }
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read " + file, e);
        }
    }
}
