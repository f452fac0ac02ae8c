package dev.weft.internal.maven;

import dev.weft.internal.stored.BuildClassPath;
import dev.weft.internal.stored.StoredWeaver;
import dev.weft.internal.weave.Woven;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.logging.Log;

/** Weaves one folder, in whichever JVM it is run. */
final class WeavingJob {
    private final Path folder;
    private final List<Dependency> dependencies;
    private final Log log;

    /**
     * An entry of the class path.
     *
     * @param woven whether the project asks for woven copies of its classes
     */
    record Dependency(String name, Path file, boolean woven) {}

    WeavingJob(Path folder, List<Dependency> dependencies, Log log) {
        this.folder = folder;
        this.dependencies = dependencies;
        this.log = log;
    }

    void run() throws IOException, MojoFailureException {
        try (BuildClassPath classPath = new BuildClassPath()) {
            weave(new OutputFolder(folder), classPath);
        }
    }

    private void weave(OutputFolder output, BuildClassPath classPath) throws IOException, MojoFailureException {
        Map<String, byte[]> own = output.ownClasses();
        if (own.isEmpty()) {
            log.info("No classes to weave");
            return;
        }
        classPath.addToWeave(own);
        addDependencies(output, classPath);
        requireWeft(classPath);
        StoredWeaver weaver = new StoredWeaver(classPath);
        Map<String, byte[]> woven = new TreeMap<>();
        for (Map.Entry<String, byte[]> original : classPath.toWeave().entrySet()) {
            woven.put(original.getKey(), weave(weaver, original.getKey().replace('/', '.'), original.getValue()));
        }
        output.store(own.keySet(), woven);
        int ofLibraries = woven.size() - own.size();
        log.info("Wove " + own.size() + (own.size() == 1 ? " class" : " classes")
                + (ofLibraries == 0 ? "" : ", and " + ofLibraries + " of libraries"));
    }

    private void addDependencies(OutputFolder output, BuildClassPath classPath)
            throws IOException, MojoFailureException {
        for (Dependency dependency : dependencies) {
            boolean weave = dependency.woven();
            if (weave && output.isModule()) {
                throw new MojoFailureException(
                        dependency.name() + " cannot be woven into a project with a module-info.java,"
                                + " as two modules would have its packages: use the agent instead");
            } else if (weave && BuildClassPath.isMultiRelease(dependency.file())) {
                log.warn(dependency.name()
                        + " is left unwoven, as woven copies would hide its classes for later Java releases."
                        + " Events that call it run alone, unless the agent weaves it");
                weave = false;
            }
            classPath.add(dependency.file(), weave);
        }
        for (Path entry : classPath.outdated()) {
            log.warn(entry + " was woven by an earlier Weft, so without the agent a model runs on one thread:"
                    + " rebuild it with this version of the plugin, or name it among the libraries");
        }
    }

    private void requireWeft(BuildClassPath classPath) throws MojoFailureException {
        if (classPath.find("dev/weft/hooks/Stored") == null) {
            throw new MojoFailureException("woven classes need Weft: add the dependency dev.weft:weft-instrumenter,"
                    + " which brings dev.weft:weft-runtime, in the version of this plugin");
        } else if (classPath.find("dev/weft/internal/link/StoredLinker") == null) {
            log.warn("Whatever runs these classes needs dev.weft:weft-instrumenter on its class path");
        }
    }

    private byte[] weave(StoredWeaver weaver, String name, byte[] original) throws MojoFailureException {
        Woven woven;
        try {
            woven = weaver.weave(original);
        } catch (RuntimeException failure) {
            throw new MojoFailureException("class " + name + " cannot be woven: " + failure, failure);
        }
        woven.warnings().forEach(log::warn);
        if (woven.failure() != null) {
            log.warn("Class " + name + " could not be woven (" + woven.failure()
                    + "), so a model that uses it runs sequentially");
        }
        return woven.bytes();
    }
}
