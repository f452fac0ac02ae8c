package dev.weft.internal.weave;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class InitialisersTest {
    private final Loom loom = new Loom();

    enum Plain {
        ONE,
        TWO
    }

    enum WithBody {
        ONE {
            @Override
            public String toString() {
                return "1";
            }
        }
    }

    enum Stateful {
        ONE;
        int count;
    }

    enum Timed {
        ONE;
        final long made = System.nanoTime();
    }

    static final class Computed {
        static final double ROOT = Math.sqrt(2);
    }

    static final class Drawn {
        static final double DRAW = Math.random();
    }

    static final class Copied {
        static int source;
        static final double ROOT = Computed.ROOT;
    }

    static final class Table {
        static final int[] CELLS = new int[2];
    }

    static final class Dividing {
        static int zero;
        static final int QUOTIENT = 1 / zero;
    }

    static final class User {
        static Object usesPlain() {
            return Plain.ONE;
        }

        static Object usesTable() {
            return Table.CELLS;
        }
    }

    @Test
    void anInitialiserThatNoOneCouldNoticeIsInert() {
        assertThat(List.of(Plain.class, WithBody.class, Computed.class))
                .noneMatch(type -> loom.weave(type).initialises());
    }

    @Test
    void oneThatReadsOrMakesStateOrMayThrowIsNot() {
        assertThat(List.of(Stateful.class, Timed.class, Drawn.class, Copied.class, Table.class, Dividing.class))
                .allMatch(type -> loom.weave(type).initialises());
    }

    @Test
    void onlyTheUseOfAnActiveOneIsGuarded() {
        Woven user = loom.weave(User.class);
        assertThat(Loom.calls(user, "usesPlain")).isEmpty();
        assertThat(Loom.calls(user, "usesTable")).contains("Barriers.needsClass");
    }
}
