package dev.weft.samples;

import dev.weft.samples.datagrid.DataGrid;
import dev.weft.samples.pcs.Pcs;
import dev.weft.samples.phold.BufferPhold;
import dev.weft.samples.phold.Phold;
import dev.weft.samples.rescue.Rescue;
import dev.weft.samples.robots.Robots;
import dev.weft.samples.segregation.Segregation;
import dev.weft.samples.stupidmodel.StupidModel;
import dev.weft.samples.sugarscape.Sugarscape;
import dev.weft.samples.tcar.Tcar;
import dev.weft.samples.traffic.Traffic;
import dev.weft.samples.tuberculosis.Tuberculosis;
import java.util.List;
import java.util.Optional;

/** A model that the {@code weft} command runs by name. */
public record Sample(String name, String description, Class<?> mainClass, Class<? extends Record> settings) {
    public static final List<Sample> ALL = List.of(
            new Sample("phold", "events that hop at random between processes", Phold.class, Phold.Settings.class),
            new Sample("phold-buffers", "PHOLD with buffers that move", BufferPhold.class, BufferPhold.Settings.class),
            new Sample("pcs", "a cellular network with hand-off and power regulation", Pcs.class, Pcs.Settings.class),
            new Sample("robots", "robots that map a space and look for fires", Robots.class, Robots.Settings.class),
            new Sample("traffic", "cars on a road network", Traffic.class, Traffic.Settings.class),
            new Sample("rescue", "robots with uncertain way-points", Rescue.class, Rescue.Settings.class),
            new Sample("datagrid", "cache servers with two-phase commit", DataGrid.class, DataGrid.Settings.class),
            new Sample("stupid-model", "bugs that eat, grow and breed", StupidModel.class, StupidModel.Settings.class),
            new Sample("segregation", "households that sort themselves", Segregation.class, Segregation.Settings.class),
            new Sample("sugarscape", "a society that lives on sugar", Sugarscape.class, Sugarscape.Settings.class),
            new Sample("tcar", "ant robots that cover a terrain", Tcar.class, Tcar.Settings.class),
            new Sample("tuberculosis", "an epidemic in a city", Tuberculosis.class, Tuberculosis.Settings.class));

    public static Optional<Sample> named(String name) {
        return ALL.stream().filter(sample -> sample.name.equalsIgnoreCase(name)).findFirst();
    }
}
