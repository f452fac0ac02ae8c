package dev.weft.internal.maven;

import java.io.File;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** Adds Weft's agent to the argLine of Surefire and Failsafe, so that tests run their models in parallel. */
@Mojo(name = "prepare-agent", defaultPhase = LifecyclePhase.INITIALIZE, threadSafe = true)
@SuppressWarnings("NullAway.Init")
public final class PrepareAgentMojo extends WeftMojo {
    @Parameter(defaultValue = "${plugin.artifactMap}", readonly = true, required = true)
    private Map<String, Artifact> pluginArtifacts;

    /** The property that gets the JVM flag. What it holds already is kept. */
    @Parameter(defaultValue = "argLine")
    private String propertyName;

    /** The agent's options, as in workers=2,stress=1. */
    @Parameter
    private @Nullable String options;

    @Override
    public void execute() throws MojoFailureException {
        Properties properties = project.getProperties();
        String before = properties.getProperty(propertyName, "");
        if (skip) {
            // A reference to a property that is not set would reach the JVM as it is.
            properties.setProperty(propertyName, before);
            getLog().info("Skipping the agent");
            return;
        }
        File agent = Objects.requireNonNull(pluginArtifacts.get("dev.weft:weft-agent"))
                .getFile();
        try {
            properties.setProperty(propertyName, ArgLine.withAgent(before, agent.getPath(), options));
        } catch (IllegalArgumentException refused) {
            throw new MojoFailureException(refused.getMessage(), refused);
        }
        getLog().info(propertyName + " set to " + properties.getProperty(propertyName));
    }
}
