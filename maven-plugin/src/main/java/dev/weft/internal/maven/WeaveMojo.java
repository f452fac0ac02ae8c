package dev.weft.internal.maven;

import dev.weft.internal.maven.WeavingJob.Dependency;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Component;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.apache.maven.toolchain.Toolchain;
import org.apache.maven.toolchain.ToolchainManager;
import org.jspecify.annotations.Nullable;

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

    @Component
    @SuppressWarnings("deprecation")
    ToolchainManager toolchains;

    @Parameter(defaultValue = "${plugin.artifacts}", readonly = true, required = true)
    List<Artifact> pluginArtifacts;

    @Override
    public void execute() throws MojoExecutionException, MojoFailureException {
        if (!classesDirectory.isDirectory() || project.getPackaging().equals("pom")) {
            getLog().info("No classes to weave");
            return;
        }
        OutputFolder output = new OutputFolder(classesDirectory.toPath());
        try {
            if (skip) {
                getLog().info("Skipping weaving");
                output.unweave();
                return;
            }
            String java = laterJava(output.release());
            if (java == null) {
                new WeavingJob(classesDirectory.toPath(), dependencies(), getLog()).run();
            } else {
                ForkedWeaving.run(java, pluginClassPath(), classesDirectory.toPath(), dependencies(), getLog());
            }
        } catch (IOException | UncheckedIOException | URISyntaxException failure) {
            throw new MojoExecutionException("cannot weave " + classesDirectory + ": " + failure.getMessage(), failure);
        }
    }

    /** Returns the command of a toolchain's JDK if the classes were compiled for a later Java than Maven's, or else null. */
    private @Nullable String laterJava(int release) {
        if (release <= Runtime.version().feature()) {
            return null;
        }
        List<Toolchain> fitting =
                new ArrayList<>(toolchains.getToolchains(session, "jdk", Map.of("version", "[" + release + ",)")));
        Toolchain chosen = toolchains.getToolchainFromBuildContext("jdk", session);
        if (chosen != null) {
            fitting.add(0, chosen);
        }
        String java = fitting.isEmpty() ? null : fitting.get(0).findTool("java");
        if (java == null) {
            getLog().warn("These classes are for Java " + release + ", but Maven runs on "
                    + Runtime.version().feature()
                    + " and has no such toolchain. Events that call what the JDK has gained since will run alone");
        }
        return java;
    }

    private List<Path> pluginClassPath() throws URISyntaxException {
        List<Path> entries = new ArrayList<>();
        for (Class<?> type : List.of(WeaveMojo.class, MojoFailureException.class)) {
            entries.add(Path.of(
                    type.getProtectionDomain().getCodeSource().getLocation().toURI()));
        }
        pluginArtifacts.forEach(artifact -> entries.add(artifact.getFile().toPath()));
        return entries;
    }

    private List<Dependency> dependencies() throws MojoFailureException {
        List<Dependency> dependencies = new ArrayList<>();
        String main = project.getBuild().getOutputDirectory();
        if (main != null
                && Files.isDirectory(Path.of(main))
                && !classesDirectory.toPath().normalize().equals(Path.of(main).normalize())) {
            // Test classes run with the main ones.
            dependencies.add(new Dependency(project.getArtifactId(), Path.of(main), false));
        }
        Libraries chosen = new Libraries(libraries);
        for (Artifact artifact : project.getArtifacts()) {
            if (artifact.getFile() != null && artifact.getArtifactHandler().isAddedToClasspath()) {
                String name = artifact.getGroupId() + ":" + artifact.getArtifactId();
                dependencies.add(new Dependency(name, artifact.getFile().toPath(), chosen.includes(name)));
            }
        }
        for (String pattern : chosen.unused()) {
            getLog().warn("No dependency matches the library " + pattern);
        }
        return dependencies;
    }
}
