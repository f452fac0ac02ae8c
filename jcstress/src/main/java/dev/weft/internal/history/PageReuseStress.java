package dev.weft.internal.history;

import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.event.StressEvents;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.I_Result;

/** A worker frees and refills a page while another looks up an execution that was in it. The result is its time, or 0. */
@JCStressTest
@Outcome(
        id = {"0", "1"},
        expect = Expect.ACCEPTABLE,
        desc = "the old event, or none")
@Outcome(expect = Expect.FORBIDDEN, desc = "a stale address leads to the page's new event")
@State
public class PageReuseStress {
    private final ExecutionIndex index = new ExecutionIndex(1);
    private final HistoryPage page = new HistoryPage();
    private final int slot = index.register(0, page);
    private final long address;

    public PageReuseStress() {
        address = fill(1, StressEvents.AT_1);
    }

    private long fill(long serial, ScheduledEvent event) {
        page.open(null);
        page.base = ExecutionIndex.base(0, slot, serial);
        page.begin(event, null);
        return page.base;
    }

    @Actor
    public void owner() {
        page.clear();
        fill(2, StressEvents.AT_2);
    }

    @Actor
    public void visitor(I_Result result) {
        ScheduledEvent event = index.eventAt(address);
        result.r1 = event == null ? 0 : (int) event.time;
    }
}
