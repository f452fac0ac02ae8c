package dev.weft.internal.link;

import dev.weft.internal.classes.ClassSource;
import dev.weft.internal.classes.WeavingMode;
import dev.weft.internal.state.ClusterMode;
import dev.weft.internal.weave.TwinLibrary;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** The twins of this JVM. There is one set, whoever asks for them. */
public final class LiveTwins {
    public static final TwinLibrary LIBRARY = new TwinLibrary(new OwnClasses(), new TwinDefiner());

    private LiveTwins() {}

    /** Twins name only each other, the JDK and the hooks. */
    private static final class OwnClasses implements ClassSource {
        @Override
        public byte @Nullable [] find(String name) {
            try (InputStream in = LiveTwins.class.getClassLoader().getResourceAsStream(name + ".class")) {
                return in == null ? null : in.readAllBytes();
            } catch (IOException unreadable) {
                throw new UncheckedIOException(unreadable);
            }
        }

        @Override
        public WeavingMode mode() {
            return WeavingMode.ofRank(ClusterMode.RANK);
        }

        @Override
        public boolean staysUnwoven(String name) {
            return true;
        }
    }
}
