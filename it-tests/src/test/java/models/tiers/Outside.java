package models.tiers;

import dev.weft.Sim;

/** Events that read the wall clock, and that have another thread change their state. */
public final class Outside {
    private Outside() {}

    public static void main(String[] args) {
        var rig = new Rig();
        rig.add("clock", n -> System.nanoTime() != 0);
        rig.add("thread", () -> new int[1], (count, n) -> {
            if (Sim.now() > 100 && n < 50) {
                var thread = new Thread(() -> count[0] += n);
                thread.start();
                thread.join();
            }
            return count[0]++;
        });
        rig.run(100);
    }
}
