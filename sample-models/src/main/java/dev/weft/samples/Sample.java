package dev.weft.samples;

import dev.weft.samples.pcs.Pcs;
import dev.weft.samples.phold.Phold;
import dev.weft.samples.robots.Robots;
import java.util.List;
import java.util.Optional;

/** A model that the {@code weft} command runs by name. */
public record Sample(String name, String description, Class<?> mainClass, Class<? extends Record> settings) {
    public static final List<Sample> ALL = List.of(
            new Sample("phold", "events that hop at random between processes", Phold.class, Phold.Settings.class),
            new Sample("pcs", "a cellular network with hand-off and power regulation", Pcs.class, Pcs.Settings.class),
            new Sample("robots", "robots that map a space and look for fires", Robots.class, Robots.Settings.class));

    public static Optional<Sample> named(String name) {
        return ALL.stream().filter(sample -> sample.name.equalsIgnoreCase(name)).findFirst();
    }
}
