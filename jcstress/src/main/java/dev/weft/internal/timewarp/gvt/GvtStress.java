package dev.weft.internal.timewarp.gvt;

import dev.weft.internal.event.StressEvents;
import dev.weft.internal.timewarp.commit.EffectQueue;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.III_Result;

/** Two workers report to one round. The result is whether each closed it, and the GVT that it found. */
@JCStressTest
@Outcome(
        id = {"1, 0, 1", "0, 1, 1"},
        expect = Expect.ACCEPTABLE,
        desc = "one closes the round, with the earlier report")
@Outcome(expect = Expect.FORBIDDEN, desc = "a report is lost, or the round is not closed once")
@State
public class GvtStress {
    private static final EffectQueue NO_EFFECTS = new EffectQueue();

    private final Gvt gvt = new Gvt(2, StressEvents.PROCESS, Gvt.alone(NO_EFFECTS));
    private final Gvt.Round round = gvt.round();

    @Actor
    public void earlier(III_Result result) {
        result.r1 = gvt.report(round, StressEvents.AT_1) ? 1 : 0;
    }

    @Actor
    public void later(III_Result result) {
        result.r2 = gvt.report(round, StressEvents.AT_2) ? 1 : 0;
    }

    @Arbiter
    public void found(III_Result result) {
        result.r3 = (int) gvt.round().gvt.time;
    }
}
