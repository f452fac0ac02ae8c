package dev.weft.internal.cli.verify;

import java.util.List;
import java.util.Map;

/** One way to run the model that is being verified or compared. */
record Variant(String name, boolean woven, Map<String, String> settings, List<String> jvmFlags) {
    /**
     * Returns this variant with another of HotSpot's generators of identity hash codes. The usual one often gives the
     * same codes in each run, which would hide that a model depends on them.
     */
    Variant withHashCodes(int generator) {
        return new Variant(
                name + ", with other identity hash codes",
                woven,
                settings,
                List.of(
                        "-XX:+IgnoreUnrecognizedVMOptions",
                        "-XX:+UnlockExperimentalVMOptions",
                        "-XX:hashCode=" + generator));
    }
}
