package dev.weft.internal.agent;

import dev.weft.hooks.Reflective;
import dev.weft.internal.options.Options;
import dev.weft.internal.state.ClusterMode;
import dev.weft.internal.types.Internals;
import dev.weft.internal.types.StoredClasses;
import dev.weft.internal.types.WovenClasses;
import java.lang.instrument.Instrumentation;
import org.jspecify.annotations.Nullable;

/** The entry point of {@code -javaagent:weft-agent.jar}. */
public final class Premain {
    private static final int BAD_USAGE = 2;
    private static boolean installed;

    private Premain() {}

    /** Weaves every class that is loaded from now on. A bad option ends the JVM with one line. */
    @SuppressWarnings("SystemExitOutsideMain")
    public static void premain(@Nullable String argument, Instrumentation instrumentation) {
        Options options;
        try {
            if (argument != null) {
                Options.setAgentArgument(argument);
            }
            options = Options.current();
        } catch (IllegalArgumentException refused) {
            // An exception from here would abort the JVM with a native stack dump.
            System.err.println("weft: " + refused.getMessage());
            System.exit(BAD_USAGE);
            return;
        }
        if (Boolean.getBoolean(StoredClasses.UNWEAVE)) {
            Unweaver.install(instrumentation);
        } else if (!installed) {
            installed = true;
            Class<?>[] loaded = instrumentation.getAllLoadedClasses();
            EnumEditor.install(instrumentation, loaded);
            SerialEditor.install(instrumentation, loaded);
            Selection selection = new Selection(options, loaded);
            Transformer transformer = new Transformer(options, selection, instrumentation);
            instrumentation.addTransformer(transformer);
            WovenClasses.beginWeaving();
            if (ClusterMode.ON) {
                NodeStart.join();
            } else {
                Internals.grant(new FieldOpener(instrumentation));
                Reflective.weaveHiddenClassesWith(transformer);
            }
        }
    }
}
