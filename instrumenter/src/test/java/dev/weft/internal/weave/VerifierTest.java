package dev.weft.internal.weave;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableList;
import dev.weft.internal.classes.ClassSource;
import dev.weft.internal.classes.Untouched;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Weaves every class of a real library, and has the JVM verify it. {@code -Dweft.test.jars=PATH} names other libraries. */
class VerifierTest {
    static Stream<Path> jars() throws URISyntaxException {
        String others = System.getProperty("weft.test.jars");
        return others != null
                ? Arrays.stream(others.split(File.pathSeparator)).map(Path::of)
                : Stream.of(Path.of(ImmutableList.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI()));
    }

    @ParameterizedTest
    @MethodSource("jars")
    void everyClassIsWovenAndPasses(Path jar) throws IOException, ClassNotFoundException {
        try (var loader = new WeavingLoader(jar)) {
            int linked = 0;
            for (String name : loader.names) {
                try {
                    // Reflection links a class, and does not initialise it.
                    loader.loadClass(name.replace('/', '.')).getDeclaredConstructors();
                    linked++;
                } catch (LinkageError failure) {
                    if (!(failure.getCause() instanceof ClassNotFoundException missing)
                            || missing.getMessage().startsWith("dev.weft")) {
                        loader.failures.add(name + ": " + failure);
                    }
                }
            }
            loader.twinClasses.forEach(Class::getDeclaredConstructors);
            assertThat(loader.failures).isEmpty();
            assertThat(linked).as("the classes that need no other library").isGreaterThan(loader.names.size() * 3 / 4);
        }
    }

    private static final class WeavingLoader extends URLClassLoader implements ClassSource {
        final List<String> failures = new ArrayList<>();
        final List<Class<?>> twinClasses = new ArrayList<>();
        final Set<String> names;
        private final TwinLibrary twins =
                new TwinLibrary(this, classes -> classes.forEach(bytes -> twinClasses.add(define(bytes))));
        private final Weaver weaver = new Weaver(twins.including(this));

        WeavingLoader(Path jar) throws IOException {
            super(new URL[] {jar.toUri().toURL()}, WeavingLoader.class.getClassLoader());
            try (var zip = new ZipFile(jar.toFile())) {
                names = zip.stream()
                        .map(ZipEntry::getName)
                        .filter(name -> name.endsWith(".class") && !name.contains("-"))
                        .map(name -> name.substring(0, name.length() - ".class".length()))
                        .collect(Collectors.toSet());
            }
        }

        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            String internal = name.replace('.', '/');
            if (!names.contains(internal) || findLoadedClass(name) != null) {
                return super.loadClass(name, resolve);
            }
            Woven woven = weaver.weave(find(internal), false);
            if (woven.failure() != null) {
                failures.add(name + ": " + woven.failure());
            }
            twins.define(woven.twins());
            return define(woven.bytes());
        }

        private Class<?> define(byte[] bytes) {
            return defineClass(null, bytes, 0, bytes.length);
        }

        @Override
        public URL getResource(String name) {
            URL own = findResource(name);
            return own != null ? own : super.getResource(name);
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
            return Untouched.isJdk(name) || (!names.contains(name) && find(name) != null);
        }
    }
}
