package dev.weft.internal.agent.cache;

import dev.weft.hooks.Barriers;
import dev.weft.internal.classes.WeavingMode;
import dev.weft.internal.options.Options;
import dev.weft.internal.weave.Woven;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ResolvedModule;
import java.net.URISyntaxException;
import java.security.CodeSource;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Names all that weaving depends on besides the class path's files, and the program, so that each has its own file. */
final class CacheKey {
    private static final List<String> JDK_PROPERTIES =
            List.of("java.home", "java.vendor", "java.runtime.version", "java.vm.name", "java.vm.version");

    private CacheKey() {}

    /** Returns the key of the twins, or null if Weft's build or the JDK's cannot be told from others. */
    static @Nullable String ofTwins(WeavingMode mode) {
        String weft = weft();
        String jdk = jdk();
        return weft == null || jdk == null ? null : String.join("\n", weft, jdk, mode.name());
    }

    static String ofProgram(String twinsKey, Options options) {
        String selection = options.include() + " " + options.exclude();
        return String.join("\n", twinsKey, Checksums.of(selection), Checksums.of(program()));
    }

    /** The runtime and the instrumenter may come from jars that precede the agent's. */
    private static @Nullable String weft() {
        try {
            Set<File> jars = new LinkedHashSet<>();
            for (Class<?> part : List.of(CacheKey.class, Woven.class, Barriers.class)) {
                CodeSource source = part.getProtectionDomain().getCodeSource();
                if (source == null || source.getLocation() == null) {
                    return null;
                }
                jars.add(new File(source.getLocation().toURI()));
            }
            StringBuilder build = new StringBuilder();
            for (File jar : jars) {
                try (InputStream in = new FileInputStream(jar)) {
                    build.append(Checksums.of(in.readAllBytes())).append(' ');
                }
            }
            return build.toString();
        } catch (IOException | URISyntaxException | IllegalArgumentException noJar) {
            return null;
        }
    }

    private static @Nullable String jdk() {
        Set<String> modules = new TreeSet<>();
        for (ResolvedModule module : ModuleLayer.boot().configuration().modules()) {
            if (module.name().startsWith("java.") || module.name().startsWith("jdk.")) {
                // Only the description tells of --patch-module.
                String description = module.reference().toString();
                if (!description.endsWith("location=jrt:/" + module.name() + "]")) {
                    return null;
                }
                modules.add(module.name());
            }
        }
        // Two builds from source may carry one version. The image is too large to read.
        File image = new File(System.getProperty("java.home"), "lib/modules");
        if (!image.isFile()) {
            return null;
        }
        StringBuilder build = new StringBuilder();
        for (String property : JDK_PROPERTIES) {
            build.append(System.getProperty(property)).append(' ');
        }
        return build.toString() + image.length() + " " + image.lastModified() + " " + Checksums.of(modules.toString());
    }

    private static String program() {
        String command = System.getProperty("sun.java.command", "");
        int end = command.indexOf(' ');
        return String.join(
                "\n",
                end < 0 ? command : command.substring(0, end),
                System.getProperty("java.class.path", ""),
                System.getProperty("jdk.module.path", ""),
                System.getProperty("user.dir", ""));
    }
}
