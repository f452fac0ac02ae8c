package dev.weft.internal.timewarp.messaging;

import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.event.StressEvents;
import org.jspecify.annotations.Nullable;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;

/** One worker posts twice while another posts and takes. The result is the sum of the times that it took, and of those left. */
@JCStressTest
@Outcome(
        id = {"3, 3", "4, 2", "6, 0"},
        expect = Expect.ACCEPTABLE,
        desc = "each batch comes once, whole and in order")
@Outcome(expect = Expect.FORBIDDEN, desc = "a batch is lost, repeated or overtaken")
@State
public class InboxStress {
    private final Inbox inbox = new Inbox();

    @Actor
    public void sender() {
        post(StressEvents.AT_1);
        post(StressEvents.AT_2);
    }

    @Actor
    public void receiver(II_Result result) {
        post(StressEvents.AT_3);
        result.r1 = sumOf(inbox.takeAll());
    }

    @Arbiter
    public void rest(II_Result result) {
        result.r2 = sumOf(inbox.takeAll());
    }

    private void post(ScheduledEvent event) {
        inbox.post(new Inbox.Batch(new ScheduledEvent[] {event}));
    }

    private static int sumOf(Inbox.@Nullable Batch batch) {
        return batch == null ? 0 : (int) batch.events[0].time + sumOf(batch.older);
    }
}
