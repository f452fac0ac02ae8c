package dev.weft.internal.maven;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** JVM flags in one string, which Surefire splits at spaces outside quotes. */
final class ArgLine {
    private ArgLine() {}

    /** Replaces an earlier flag for the same jar. The agent comes last, so that it weaves what other agents add. */
    static String withAgent(String line, String jar, @Nullable String options) {
        if (jar.contains("=")) {
            throw new IllegalArgumentException("the JVM cannot load the agent from " + jar + ": the path contains '='");
        }
        String agent = "-javaagent:" + jar;
        String any = Pattern.quote(agent);
        String others = line.replaceAll(" ?(\"" + any + "[^\"]*\"|'" + any + "[^']*'|" + any + "\\S*)", "");
        String flag = options == null || options.isBlank()
                ? agent
                : agent + "=" + options.strip().replaceAll("\\s*,\\s*", ",");
        return (others + " " + quoted(flag)).strip();
    }

    private static String quoted(String flag) {
        if (flag.contains("\"") && flag.contains("'")) {
            throw new IllegalArgumentException("an argLine cannot hold " + flag + ", which has both kinds of quote");
        }
        String quote = flag.contains("\"") ? "'" : flag.matches("[^\\s']*") ? "" : "\"";
        return quote + flag + quote;
    }
}
