package dev.weft.internal.stored;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.weft.internal.classes.ClassSource;
import dev.weft.internal.twin.TwinNames;
import dev.weft.internal.types.StoredClasses;
import dev.weft.internal.weave.TwinLibrary;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.objectweb.asm.Type;

/** Resolves each signature in {@code format-1.txt} as the JVM would for a class in another package. */
class FormatOneSignaturesTest {
    private static final StoringLoader LOADER = new StoringLoader();
    private static final MethodHandles.Lookup LOOKUP = MethodHandles.publicLookup();

    public static class Stateful {
        long[] cells;
    }

    static Stream<String> signatures() throws IOException {
        try (InputStream in = FormatOneSignaturesTest.class.getResourceAsStream("format-1.txt")) {
            return new String(in.readAllBytes(), UTF_8).lines().filter(line -> !line.matches("(#.*)?"));
        }
    }

    @ParameterizedTest
    @MethodSource("signatures")
    void isStillProvided(String signature) throws ReflectiveOperationException {
        resolve(List.of(signature.split(" ")));
    }

    @Test
    void aSignatureThatIsNotProvidedFails() {
        assertThatThrownBy(() -> isStillProvided("static dev/weft/hooks/Barriers poll ()V"))
                .isInstanceOf(NoSuchMethodException.class);
        assertThatThrownBy(() -> isStillProvided("static dev/weft/hooks/Context stamp ()J"))
                .isInstanceOf(IllegalAccessException.class);
    }

    private static void resolve(List<String> words) throws ReflectiveOperationException {
        String name = words.get(1);
        switch (words.get(0)) {
            case "attribute" ->
                assertThat(new String(LOADER.stored, ISO_8859_1)).contains("\0" + (char) name.length() + name);
            case "index" ->
                assertThat(List.of(Imprint.INDEX, StoredClasses.INDEX)).containsOnly(name);
            case "class" -> resolveClass(LOADER.named(name), words.size() > 2 ? words.get(2) : "java/lang/Object");
            case "interface" -> resolveInterface(LOADER.named(name));
            case "new" -> LOOKUP.findConstructor(LOADER.named(name), type(words.get(2)));
            case "static" -> LOOKUP.findStatic(LOADER.named(name), words.get(2), type(words.get(3)));
            case "virtual" -> LOOKUP.findVirtual(LOADER.named(name), words.get(2), type(words.get(3)));
            case "since" -> {
                assumeTrue(Runtime.version().feature() >= Integer.parseInt(name));
                resolve(words.subList(2, words.size()));
            }
            default -> throw new IllegalArgumentException("no such kind of signature: " + words);
        }
    }

    private static void resolveClass(Class<?> type, String ancestor) throws ClassNotFoundException {
        assertThat(type).isPublic().isNotInterface().isAssignableTo(LOADER.named(ancestor));
    }

    /** Stored classes implement it, and would lack a new abstract method. */
    private static void resolveInterface(Class<?> type) {
        assertThat(type).isPublic().isInterface();
        assertThat(type.getMethods()).noneMatch(method -> Modifier.isAbstract(method.getModifiers()));
    }

    private static MethodType type(String descriptor) {
        return MethodType.fromMethodDescriptorString(descriptor, LOADER);
    }

    /** Defines the twins, and {@link Stateful} as the plugin would store it. */
    private static final class StoringLoader extends ClassLoader implements ClassSource {
        private static final String STATEFUL = Type.getInternalName(Stateful.class);

        private final TwinLibrary twins = new TwinLibrary(this, classes -> classes.forEach(this::define));
        private final byte[] stored =
                new StoredWeaver(this).weave(find(STATEFUL)).bytes();
        private final Class<?> woven = define(stored);

        StoringLoader() {
            super(StoringLoader.class.getClassLoader());
        }

        Class<?> named(String name) throws ClassNotFoundException {
            if (TwinNames.isTwin(name)) {
                twins.define(Set.of(name));
            }
            return name.equals("WOVEN") ? woven : loadClass(name.replace('/', '.'));
        }

        private Class<?> define(byte[] bytes) {
            return defineClass(null, bytes, 0, bytes.length);
        }

        @Override
        public byte[] find(String name) {
            try (InputStream in = getResourceAsStream(name + ".class")) {
                return in == null ? null : in.readAllBytes();
            } catch (IOException unreadable) {
                throw new UncheckedIOException(unreadable);
            }
        }

        @Override
        public boolean staysUnwoven(String name) {
            return !name.equals(STATEFUL);
        }

        @Override
        public boolean watched() {
            return false;
        }
    }
}
