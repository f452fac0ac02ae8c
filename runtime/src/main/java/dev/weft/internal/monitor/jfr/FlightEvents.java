package dev.weft.internal.monitor.jfr;

import java.util.List;
import jdk.jfr.Category;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.FlightRecorder;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.StackTrace;
import jdk.jfr.Timespan;
import org.jspecify.annotations.Nullable;

/** The event types. Their names and fields are public, in docs/report.md. Only for use once {@link FlightRecording#isOn}. */
public final class FlightEvents {
    private FlightEvents() {}

    /** Registering rewrites each class, which had better not happen on a worker that holds locks. */
    static void register() {
        List.of(
                        RunEvent.class,
                        Pause.class,
                        GvtRound.class,
                        RollbackEvent.class,
                        Rendezvous.class,
                        SavingPlan.class,
                        Placement.class)
                .forEach(FlightRecorder::register);
    }

    /** What all types have in common. */
    @Category("Weft")
    @StackTrace(false)
    abstract static class Activity extends Event {
        @Label("Simulated Time")
        public double time;
    }

    /** A type that can occur millions of times a second. */
    abstract static class Sampled extends Activity {
        @Label("Weight")
        @Description("How many occurrences this sample stands for")
        public long weight;
    }

    @Name("dev.weft.Run")
    @Label("Run")
    @Description("One call of run or runUntil. The counts cover the simulation's runs so far")
    public static final class RunEvent extends Activity {
        @Label("Workers")
        @Description("0 for the sequential engine")
        public int workers;

        @Label("Committed Events")
        public long committedEvents;

        @Label("Undone Events")
        public long undoneEvents;

        @Label("Ended")
        public @Nullable String ended;
    }

    @Name("dev.weft.Pause")
    @Label("Pause")
    @Description("The workers stand still, and the calling thread runs events")
    public static final class Pause extends Activity {
        @Label("Cause")
        public @Nullable String cause;

        @Label("Source Line")
        public @Nullable String where;

        @Label("Events Run Alone")
        public long events;
    }

    @Name("dev.weft.GvtRound")
    @Label("GVT Round")
    @Description("The workers have agreed on a time before which all is committed")
    public static final class GvtRound extends Sampled {}

    @Name("dev.weft.Rollback")
    @Label("Rollback")
    @Description("A process goes back to an earlier state")
    public static final class RollbackEvent extends Sampled {
        @Label("Cause")
        public @Nullable String cause;

        @Label("Process")
        public int process;

        @Label("Undone Events")
        public long undoneEvents;

        @Label("Time Taken")
        @Timespan
        public long taken;
    }

    @Name("dev.weft.Rendezvous")
    @Label("Rendezvous")
    @Description("An event reaches into another process")
    @StackTrace(true)
    public static final class Rendezvous extends Sampled {
        @Label("Process")
        public int process;

        @Label("Other Process")
        public int other;

        @Label("Time Taken")
        @Timespan
        public long taken;
    }

    @Name("dev.weft.SavingPlan")
    @Label("Saving Plan")
    @Description("A process changes how it saves its state")
    public static final class SavingPlan extends Activity {
        @Label("Process")
        public int process;

        @Label("Mode")
        public @Nullable String mode;

        @Label("Interval")
        public int interval;
    }

    @Name("dev.weft.Placement")
    @Label("Placement")
    @Description("Processes change workers or groups. The counts are those since the last such event")
    public static final class Placement extends Activity {
        @Label("Workers")
        public int workers;

        @Label("Groups")
        public int groups;

        @Label("Rebindings")
        public long rebindings;

        @Label("Regroupings")
        public long regroupings;

        @Label("Migrations")
        public long migrations;
    }
}
