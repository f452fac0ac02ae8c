package dev.weft.internal.maven;

import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.model.Plugin;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.jspecify.annotations.Nullable;

/** Adds Weft's agent to the argLine of Surefire and Failsafe, so that tests run their models in parallel. */
@Mojo(name = "prepare-agent", defaultPhase = LifecyclePhase.INITIALIZE, threadSafe = true)
@SuppressWarnings("NullAway.Init")
public final class PrepareAgentMojo extends WeftMojo {
    private static final String OWN_PROPERTY = "weftAgentFlag";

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
        String given = session.getUserProperties()
                .getProperty(propertyName, session.getSystemProperties().getProperty(propertyName));
        if (given != null && !given.contains("@{" + propertyName + "}")) {
            extend(given, agent);
        } else {
            getLog().info(propertyName + " set to " + properties.getProperty(propertyName));
        }
        for (String runner : List.of("maven-surefire-plugin", "maven-failsafe-plugin")) {
            if (ignoresProperty(project.getPlugin("org.apache.maven.plugins:" + runner))) {
                getLog().warn("The tests of " + runner + " run without the agent: start its own argLine with @{"
                        + propertyName + "}");
            }
        }
    }

    /**
     * A property on the command line overrides the project's, and holds for all modules. So it gets a reference, which Surefire
     * resolves in each module, and which is empty in those without this goal.
     */
    private void extend(String given, File agent) {
        if (!propertyName.equals("argLine")) {
            getLog().warn("The command line overrides " + propertyName + ", so it does not hold the agent");
            return;
        }
        String reference = "@{" + OWN_PROPERTY + "}";
        String flag = ArgLine.withAgent("", agent.getPath(), options);
        session.getProjects().forEach(module -> module.getProperties().putIfAbsent(OWN_PROPERTY, ""));
        project.getProperties().setProperty(OWN_PROPERTY, flag);
        String own = given.replace(reference, "").strip();
        session.getUserProperties().setProperty(propertyName, (own + " " + reference).strip());
        getLog().info(propertyName + " set to " + (own + " " + flag).strip());
    }

    private boolean ignoresProperty(@Nullable Plugin runner) {
        if (runner == null) {
            return false;
        }
        return Stream.concat(Stream.of(runner), runner.getExecutions().stream())
                .map(part -> part.getConfiguration() instanceof Xpp3Dom settings ? settings.getChild("argLine") : null)
                .anyMatch(line -> line != null
                        && line.getValue() != null
                        && !line.getValue().contains("{" + propertyName + "}"));
    }
}
