package dev.weft.internal.cli.launch;

import dev.weft.samples.Sample;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Collectors;

/**
 * A model that is ready to start.
 *
 * @param classPath begins with the agent jar, whose API must win over a copy that the model brings
 * @param jvmFlags what the model's manifest asks of the JVM
 */
public record ModelTarget(String mainClass, List<String> arguments, ClassPath classPath, List<String> jvmFlags) {
    /** Takes {@code name} for a sample, else a jar, else a class on {@code classPath}. */
    static ModelTarget resolve(String name, List<String> arguments, ClassPath classPath, Installation installation)
            throws IOException {
        Optional<Sample> sample = Sample.named(name);
        // With a class path, Phold is the user's own class, and only phold is the sample.
        if (sample.isPresent()
                && (classPath.entries().isEmpty() || sample.get().name().equals(name))) {
            return ofSample(sample.get(), arguments, classPath, installation);
        } else if (ClassPath.isJar(name)) {
            return ofJar(ClassPath.path(name), arguments, classPath, installation);
        } else if (name.endsWith(".java") || name.endsWith(".class")) {
            throw new UsageException(
                    name + " is a file name: give the name of the compiled class, and its --class-path");
        } else if (classPath.entries().isEmpty()) {
            String samples = Sample.ALL.stream().map(Sample::name).collect(Collectors.joining(", "));
            throw new UsageException(
                    "'" + name + "' is neither a sample (" + samples + ") nor a jar; a main class needs --class-path");
        }
        ClassPath whole = installation.before(classPath);
        whole.requireMain(name, "class " + name + " is not on the class path " + classPath);
        return new ModelTarget(name, arguments, whole, List.of());
    }

    private static ModelTarget ofSample(
            Sample sample, List<String> arguments, ClassPath classPath, Installation installation) {
        for (String argument : arguments) {
            if (argument.startsWith("-") && !argument.equals("--help")) {
                throw new UsageException("'" + argument + "' comes after " + sample.name()
                        + ": options go before the sample's name, and name=value parameters after it");
            }
        }
        ClassPath whole = installation.before(classPath.withFirst(installation.samplesJar()));
        return new ModelTarget(sample.mainClass().getName(), arguments, whole, List.of());
    }

    private static ModelTarget ofJar(Path jar, List<String> arguments, ClassPath classPath, Installation installation)
            throws IOException {
        Attributes manifest = manifestOf(jar);
        String mainClass = attribute(manifest, "Main-Class").replace('/', '.');
        if (mainClass.isEmpty()) {
            throw new UsageException(
                    jar + " has no Main-Class in its manifest: give it as --class-path, and name the class");
        }
        ClassPath whole = installation.before(classPath.withFirst(jar));
        whole.requireMain(mainClass, jar + " names the Main-Class " + mainClass + ", which it does not hold");
        return new ModelTarget(mainClass, arguments, whole, moduleFlags(manifest));
    }

    private static Attributes manifestOf(Path jar) {
        if (!Files.exists(jar)) {
            throw new UsageException("jar " + jar + " does not exist");
        }
        try (JarFile file = new JarFile(jar.toFile(), false)) {
            return Objects.requireNonNullElseGet(file.getManifest(), Manifest::new)
                    .getMainAttributes();
        } catch (IOException unreadable) {
            throw new UsageException("cannot read " + jar + " as a jar: " + unreadable.getMessage());
        }
    }

    /** The JVM heeds these attributes only under {@code -jar}, which would rule out any other class path entry. */
    private static List<String> moduleFlags(Attributes manifest) {
        List<String> flags = new ArrayList<>();
        for (String name : List.of("Add-Opens", "Add-Exports")) {
            for (String modulePackage : attribute(manifest, name).split(" ", -1)) {
                if (!modulePackage.isEmpty()) {
                    flags.add("--" + name.toLowerCase(Locale.ROOT) + "=" + modulePackage + "=ALL-UNNAMED");
                }
            }
        }
        if (attribute(manifest, "Enable-Native-Access").equals("ALL-UNNAMED")) {
            flags.add("--enable-native-access=ALL-UNNAMED");
        }
        return List.copyOf(flags);
    }

    private static String attribute(Attributes manifest, String name) {
        return Objects.requireNonNullElse(manifest.getValue(name), "").strip();
    }
}
