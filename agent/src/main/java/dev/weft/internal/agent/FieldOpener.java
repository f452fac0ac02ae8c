package dev.weft.internal.agent;

import dev.weft.internal.types.Internals;
import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.Instrumentation;
import java.lang.reflect.Field;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Makes fields of the JDK accessible for {@link Internals}. Their packages are opened to a class loader that holds one class, and not to
 * the class path, where the model would find that its own reflection works differently.
 */
final class FieldOpener implements Consumer<Field> {
    private final Instrumentation instrumentation;
    private @Nullable Consumer<Field> apart;

    /** It is defined once more by that loader, and there makes the call. */
    public static final class Apart implements Consumer<Field> {
        @Override
        public void accept(Field field) {
            field.setAccessible(true);
        }
    }

    private static final class Loader extends ClassLoader {
        Loader() {
            super("weft-fields", null);
        }

        Class<?> define(byte[] bytes) {
            return defineClass(null, bytes, 0, bytes.length);
        }
    }

    FieldOpener(Instrumentation instrumentation) {
        this.instrumentation = instrumentation;
    }

    @Override
    public synchronized void accept(Field field) {
        if (apart == null) {
            apart = load();
        }
        Module owner = field.getDeclaringClass().getModule();
        String name = field.getDeclaringClass().getPackageName();
        Module opener = apart.getClass().getModule();
        if (!owner.isOpen(name, opener)) {
            instrumentation.redefineModule(owner, Set.of(), Map.of(), Map.of(name, Set.of(opener)), Set.of(), Map.of());
        }
        apart.accept(field);
    }

    @SuppressWarnings("unchecked")
    private static Consumer<Field> load() {
        try (InputStream file = Apart.class.getResourceAsStream("FieldOpener$Apart.class")) {
            Class<?> type = new Loader().define(Objects.requireNonNull(file).readAllBytes());
            return (Consumer<Field>) type.getConstructor().newInstance();
        } catch (IOException | ReflectiveOperationException damaged) {
            throw new IllegalStateException("the agent's jar is damaged", damaged);
        }
    }
}
