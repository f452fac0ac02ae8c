package models.assumptions;

import dev.weft.Sim;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;

/** Ways of printing that deferring the output could change. */
public final class Consoles {
    private Consoles() {}

    private static void printThrough(PrintStream stream) {
        PrintStream real = System.out;
        System.setOut(stream);
        Peer.run(Object::new, (self, tick) -> {
            if (tick % 100 == 0) {
                System.out.println("tick");
                System.out.println(tick);
            }
            return 0;
        });
        System.setOut(real);
    }

    private static String time() {
        return Sim.inEvent() ? Sim.now() + " " : "";
    }

    public static void halfAFormat() {
        Peer.run(Object::new, (self, tick) -> {
            Object talker = new Object() {
                @Override
                public String toString() {
                    System.out.print("[asked]");
                    return "talker";
                }
            };
            try {
                if (tick % 100 == 0) {
                    System.out.printf("%d and %s, ", tick, tick % 200 == 0 ? talker : "text");
                    System.out.printf("then %d and %d%n", tick, "no number");
                }
            } catch (IllegalArgumentException refused) {
                System.out.println("!");
            }
            return 0;
        });
    }

    public static void asAnotherType() {
        Peer.run(Object::new, (self, tick) -> {
            OutputStream bytes = System.out;
            Appendable text = System.out;
            try {
                if (tick % 100 == 0) {
                    bytes.write(new byte[] {(byte) ('0' + self.id()), '\n'});
                } else if (tick % 100 == 50) {
                    text.append("from " + self.id() + "\n");
                }
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
            return 0;
        });
    }

    public static void keptAndCompared() {
        Peer.run(() -> new PrintStream[] {System.out}, (self, tick) -> {
            if (tick % 100 == 0) {
                self.state[0] = System.out.append("kept ");
            }
            return tick % 20 == 0 && self.next.state[0] == System.out ? 1 : 0;
        });
    }

    public static void ownPrintStream() {
        printThrough(new PrintStream(System.out, true) {
            @Override
            public void println(String line) {
                super.println(time() + line);
            }

            @Override
            public void println(int number) {
                super.println("#" + number);
            }
        });
    }

    public static void ownOutputStream() {
        PrintStream real = System.out;
        printThrough(new PrintStream(
                new OutputStream() {
                    @Override
                    public void write(int value) {
                        real.print((value == '\n' ? time() : "") + (char) value);
                    }
                },
                true));
    }
}
