package dev.weft.internal.event;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;

/** Two workers each try a domain's lock once, and add to a field that it guards. */
@JCStressTest
@Outcome(
        id = {"1, 1", "2, 2"},
        expect = Expect.ACCEPTABLE,
        desc = "each holder's write is there")
@Outcome(expect = Expect.FORBIDDEN, desc = "nobody got the lock, or a write is lost")
@State
public class DomainLockStress {
    private final LockDomain domain = new LockDomain(StressEvents.SIMULATION);
    private int firstHeld;
    private int secondHeld;

    @Actor
    public void first() {
        firstHeld = add(1);
    }

    @Actor
    public void second() {
        secondHeld = add(2);
    }

    private int add(long worker) {
        if (!domain.tryLock(LockDomain.FREE, worker)) {
            return 0;
        }
        domain.latest++;
        domain.unlock();
        return 1;
    }

    @Arbiter
    public void count(II_Result result) {
        result.r1 = firstHeld + secondHeld;
        result.r2 = (int) domain.latest;
    }
}
