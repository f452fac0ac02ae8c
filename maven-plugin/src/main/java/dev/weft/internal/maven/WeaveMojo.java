package dev.weft.internal.maven;

import dev.weft.internal.stored.BuildClassPath;
import dev.weft.internal.stored.StoredWeaver;
import dev.weft.internal.weave.Woven;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Rewrites the project's classes, so that its models run in parallel with no agent and no JVM flag. */
@Mojo(
        name = "weave",
        defaultPhase = LifecyclePhase.PROCESS_CLASSES,
        requiresDependencyResolution = ResolutionScope.COMPILE_PLUS_RUNTIME,
        threadSafe = true)
@SuppressWarnings("NullAway.Init")
public final class WeaveMojo extends WeftMojo {
    /** The folder of the classes to weave, in place. */
    @Parameter(defaultValue = "${project.build.outputDirectory}")
    File classesDirectory;

    /**
     * The dependencies to weave too, each as groupId:artifactId, in which * stands for any text. Their woven classes go
     * among the project's own. Weft's toolkit is always woven.
     */
    @Parameter
    List<String> libraries = List.of();

    @Override
    public void execute() throws MojoExecutionException, MojoFailureException {
        if (!classesDirectory.isDirectory() || project.getPackaging().equals("pom")) {
            getLog().info("No classes to weave");
            return;
        }
        OutputFolder output = new OutputFolder(classesDirectory.toPath());
        try (BuildClassPath classPath = new BuildClassPath()) {
            if (skip) {
                getLog().info("Skipping weaving");
                output.unweave();
            } else {
                weave(output, classPath);
            }
        } catch (IOException | UncheckedIOException failure) {
            throw new MojoExecutionException("cannot weave " + classesDirectory + ": " + failure.getMessage(), failure);
        }
    }

    private void weave(OutputFolder output, BuildClassPath classPath) throws IOException, MojoFailureException {
        Map<String, byte[]> own = output.ownClasses();
        if (own.isEmpty()) {
            getLog().info("No classes to weave");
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
        getLog().info("Wove " + own.size() + (own.size() == 1 ? " class" : " classes")
                + (ofLibraries == 0 ? "" : ", and " + ofLibraries + " of libraries"));
    }

    private void addDependencies(OutputFolder output, BuildClassPath classPath)
            throws IOException, MojoFailureException {
        Libraries chosen = new Libraries(libraries);
        for (Artifact artifact : project.getArtifacts()) {
            if (artifact.getFile() != null && artifact.getArtifactHandler().isAddedToClasspath()) {
                String name = artifact.getGroupId() + ":" + artifact.getArtifactId();
                boolean weave = chosen.includes(name);
                if (weave && output.isModule()) {
                    throw new MojoFailureException(name + " cannot be woven into a project with a module-info.java,"
                            + " as two modules would have its packages: use the agent instead");
                }
                classPath.add(artifact.getFile().toPath(), weave);
            }
        }
        for (Path entry : classPath.outdated()) {
            getLog().warn(entry + " was woven by an earlier Weft, so without the agent a model runs on one thread:"
                    + " rebuild it with this version of the plugin, or name it among the libraries");
        }
        for (String pattern : chosen.unused()) {
            getLog().warn("No dependency matches the library " + pattern);
        }
    }

    private void requireWeft(BuildClassPath classPath) throws MojoFailureException {
        if (classPath.find("dev/weft/hooks/Stored") == null) {
            throw new MojoFailureException("woven classes need Weft: add the dependency dev.weft:weft-instrumenter,"
                    + " which brings dev.weft:weft-runtime, in the version of this plugin");
        } else if (classPath.find("dev/weft/internal/link/StoredLinker") == null) {
            getLog().warn("Whatever runs these classes needs dev.weft:weft-instrumenter on its class path");
        }
    }

    private byte[] weave(StoredWeaver weaver, String name, byte[] original) throws MojoFailureException {
        Woven woven;
        try {
            woven = weaver.weave(original);
        } catch (RuntimeException failure) {
            throw new MojoFailureException("class " + name + " cannot be woven: " + failure, failure);
        }
        woven.warnings().forEach(getLog()::warn);
        if (woven.failure() != null) {
            getLog().warn("Class " + name + " could not be woven (" + woven.failure()
                    + "), so a model that uses it runs sequentially");
        }
        return woven.bytes();
    }
}
