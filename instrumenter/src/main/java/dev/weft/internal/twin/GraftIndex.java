package dev.weft.internal.twin;

import java.util.List;

/** Names the classes that {@link Grafts} reads as files, for a tool that cuts a jar down to the classes in use. It is never loaded. */
public final class GraftIndex {
    private GraftIndex() {}

    /** Each names the classes that are nested in it. */
    static List<Class<?>> all() {
        return List.of(
                DoubleStatisticsGraft.class,
                HashGrafts.class,
                IntStatisticsGraft.class,
                ListGrafts.class,
                LongStatisticsGraft.class,
                MapGrafts.class,
                QueueGrafts.class,
                TreeGrafts.class,
                Substitutes.class);
    }
}
