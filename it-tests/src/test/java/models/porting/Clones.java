package models.porting;

import dev.weft.LogicalProcess;
import dev.weft.ProcessRandom;
import dev.weft.Simulation;
import java.util.Arrays;
import java.util.Random;

/** A ring of clones of one prototype, which is itself added half-way. Each mixes its vectors in one long method, and passes one on. */
public final class Clones extends LogicalProcess implements Cloneable {
    private static final int LENGTH = 12;
    private static final Random RANDOM = new ProcessRandom(5);
    private static final Clones PROTOTYPE = new Clones();

    private double[] a = new double[LENGTH];
    private double[] b = new double[LENGTH];
    private double[] c = new double[LENGTH];
    private double[] received = new double[LENGTH];
    private Clones next;

    private Clones copy() throws CloneNotSupportedException {
        Clones copy = (Clones) clone();
        copy.a = a.clone();
        copy.b = b.clone();
        copy.c = c.clone();
        copy.received = received.clone();
        return copy;
    }

    @Override
    protected void start() {
        a = new double[LENGTH];
        System.arraycopy(received, 0, a, 0, LENGTH);
        double pull = RANDOM.nextDouble();
        for (int i = 0; i < LENGTH; i++) {
            a[i] = (a[i] + b[i] * c[i] + received[i] + pull) % 1;
            b[i] = (b[i] + c[i] * received[i] + a[i]) % 1;
            c[i] = (c[i] + received[i] * a[i] + b[i]) % 1;
            received[i] = (received[i] + a[i] * b[i] + c[i]) % 1;
        }
        System.arraycopy(b, 0, c, 1, LENGTH / 2);
        double[] sent = a;
        Clones to = next;
        to.schedule(1 + RANDOM.nextInt(2), () -> to.received = sent);
        schedule(1 + RANDOM.nextInt(3), this::start);
    }

    public static void main(String[] arguments) throws CloneNotSupportedException {
        var simulation = new Simulation();
        var ring = new Clones[16];
        for (int i = 0; i < ring.length; i++) {
            ring[i] = simulation.add(PROTOTYPE.copy());
        }
        for (int i = 0; i < ring.length; i++) {
            ring[i].next = ring[(i + 5) % ring.length];
        }
        simulation.runUntil(500);
        PROTOTYPE.next = ring[0];
        simulation.add(PROTOTYPE);
        simulation.runUntil(1000);
        System.out.println(Arrays.toString(PROTOTYPE.c));
        for (Clones each : ring) {
            System.out.println(Arrays.toString(each.c));
        }
    }
}
