package models.neighbours;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import dev.weft.Simulation;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.LongUnaryOperator;

/** A ring of stations that each keep their state in a part, whose class and kind of loader the arguments name. */
public final class Host {
    private Host() {}

    static final class Station extends LogicalProcess {
        final LongUnaryOperator part;
        Station next;
        long digest;

        Station(LongUnaryOperator part) {
            this.part = part;
        }

        @Override
        protected void start() {
            receive(id());
        }

        void receive(long token) {
            long passed = part.applyAsLong(token);
            digest = digest * 31 + passed;
            Station to = next;
            to.schedule(Sim.random().nextDouble(), () -> to.receive(passed));
        }
    }

    /** Has no resources, so a weaver cannot look at a class before it loads. */
    static final class BytesLoader extends ClassLoader {
        private final Path folder;

        BytesLoader(Path folder) {
            super(Host.class.getClassLoader());
            this.folder = folder;
        }

        @Override
        protected Class<?> findClass(String name) throws ClassNotFoundException {
            try {
                byte[] bytes = Files.readAllBytes(folder.resolve(name.replace('.', '/') + ".class"));
                return defineClass(null, bytes, 0, bytes.length);
            } catch (IOException missing) {
                throw new ClassNotFoundException(name, missing);
            }
        }
    }

    public static void main(String[] args) throws Exception {
        ClassLoader loader = args.length == 1 ? Host.class.getClassLoader() : loader(args[1], Path.of(args[2]));
        Class<?> type = loader.loadClass(args[0]);
        var parts = new LongUnaryOperator[8];
        for (int i = 0; i < parts.length; i++) {
            parts[i] = (LongUnaryOperator) type.getConstructor().newInstance();
        }
        run(parts);
        System.out.println("signed: " + (type.getSigners() != null));
    }

    public static void run(LongUnaryOperator... parts) {
        var simulation = new Simulation();
        var stations = new Station[parts.length];
        for (int i = 0; i < stations.length; i++) {
            stations[i] = simulation.add(new Station(parts[i]));
        }
        for (int i = 0; i < stations.length; i++) {
            stations[i].next = stations[(i + 1) % stations.length];
        }
        System.out.println(simulation.runUntil(150));
        for (Station station : stations) {
            System.out.println(station.digest);
        }
    }

    private static ClassLoader loader(String kind, Path folder) throws IOException {
        URL[] urls = {folder.toUri().toURL()};
        return switch (kind) {
            case "urls" -> new URLClassLoader(urls, Host.class.getClassLoader());
            case "isolated" -> new URLClassLoader(urls, ClassLoader.getPlatformClassLoader());
            case "bytes" -> new BytesLoader(folder);
            default -> throw new IllegalArgumentException(kind);
        };
    }
}
