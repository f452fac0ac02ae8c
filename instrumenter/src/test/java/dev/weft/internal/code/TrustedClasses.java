package dev.weft.internal.code;

import dev.weft.internal.jdk.Kind;
import dev.weft.internal.jdk.Kinds;
import dev.weft.internal.twin.Twins;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URI;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.objectweb.asm.Type;

/** The classes of the running JDK through which a speculative event can call an object that the runtime trusts. */
final class TrustedClasses {
    private TrustedClasses() {}

    /** Returns those whose objects are not opaque or that have a twin, with all their supertypes. */
    static Set<Class<?>> all() throws IOException, ClassNotFoundException {
        Set<Class<?>> found = new TreeSet<>(Comparator.comparing(Class::getName));
        for (String module : List.of("java.base", "java.logging")) {
            Path root = FileSystems.getFileSystem(URI.create("jrt:/")).getPath("modules", module);
            try (Stream<Path> files = Files.walk(root)) {
                for (Path file : files.toList()) {
                    String name = root.relativize(file).toString();
                    if (name.endsWith(".class") && name.contains("/")) {
                        Class<?> type = Class.forName(name.replace(".class", "").replace('/', '.'), false, null);
                        if (isTrusted(type)) {
                            add(type, found);
                        }
                    }
                }
            }
        }
        return found;
    }

    /** The methods that an enum or an exception adds to its kind's are treated as those of any class that is not listed. */
    private static boolean isTrusted(Class<?> type) {
        if (Enum.class.isAssignableFrom(type) || Throwable.class.isAssignableFrom(type)) {
            return type == Enum.class || type == Throwable.class;
        }
        return Kinds.of(type) != Kind.OPAQUE || Twins.twinOf(Type.getInternalName(type)) != null;
    }

    private static void add(Class<?> type, Set<Class<?>> found) {
        if (isVisible(type)) {
            found.add(type);
            // A public class also offers the methods of a hidden superclass.
            if (type.getSuperclass() != null) {
                found.add(type.getSuperclass());
            }
        }
        if (type.getSuperclass() != null) {
            add(type.getSuperclass(), found);
        }
        for (Class<?> implemented : type.getInterfaces()) {
            add(implemented, found);
        }
    }

    /** Returns the public and protected methods and constructors that a class declares. */
    static List<Executable> methodsOf(Class<?> type) {
        List<Executable> all = new ArrayList<>(Arrays.asList(type.getDeclaredMethods()));
        all.addAll(Arrays.asList(type.getDeclaredConstructors()));
        all.removeIf(method -> (method.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) == 0);
        return all;
    }

    static String nameOf(Executable method) {
        return method instanceof Constructor ? "<init>" : method.getName();
    }

    static String descriptorOf(Executable method) {
        return method instanceof Method named
                ? Type.getMethodDescriptor(named)
                : Type.getConstructorDescriptor((Constructor<?>) method);
    }

    private static boolean isVisible(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && type.getModule().isExported(type.getPackageName())
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }
}
