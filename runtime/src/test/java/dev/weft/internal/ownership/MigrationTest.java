package dev.weft.internal.ownership;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.hooks.Tracked;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.placement.WorkerQueues;
import dev.weft.internal.state.SideTable;
import dev.weft.internal.state.ThreadContext;
import dev.weft.internal.types.WovenClasses;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class MigrationTest {
    static {
        WovenClasses.add(Owner.class.getClassLoader(), Owner.class.getName(), false);
    }

    private final Owner process = new Owner();
    private final ProcessControlBlock owner =
            new SimulationState(1, new WorkerQueues(2), ThreadContext::schedulerOf).add(process, () -> {});
    private final Migration migration = new Migration();
    private final int[] parcel = new int[3];
    private final Tracked tag = SideTable.intern(parcel, null, 0);

    private static final class Owner {
        int[] part;
    }

    private static final class Traveller implements Tracked {
        @Override
        public long weft$stamp() {
            return 0;
        }
    }

    private List<Boolean> moves(int... visitors) {
        return Arrays.stream(visitors)
                .mapToObj(visitor -> migration.met(tag, owner, visitor))
                .toList();
    }

    @Test
    void anObjectMovesAtItsOnlyVisitorsThirdVisit() {
        assertThat(moves(1, 1, 1)).containsExactly(false, false, true);
    }

    @Test
    void oneThatSeveralUseStays() {
        assertThat(moves(1, 2, 1, 1, 1, 1)).containsOnly(false);
    }

    @Test
    void oneThatItsLastOwnerComesBackForDoesNotMoveAgain() {
        assertThat(moves(1, 1, 1)).endsWith(true);
        assertThat(moves(0, 0, 0, 0)).containsOnly(false);
    }

    @Test
    void oneThatItsOwnerStillHoldsStays() {
        process.part = parcel;
        assertThat(moves(1, 1, 1, 1, 1, 1)).containsOnly(false);
    }

    @Test
    void objectsMoveAtOnceWhileOthersOfTheirClassHaveStayedWhereTheyWent() {
        int before = 0;
        for (; before < 100 && !migration.met(new Traveller(), owner, 1); before++) {
            Traveller traveller = new Traveller();
            migration.met(traveller, owner, 1);
            migration.met(traveller, owner, 1);
            assertThat(migration.met(traveller, owner, 1)).isTrue();
        }
        assertThat(before).isEqualTo(16);

        Traveller shared = new Traveller();
        assertThat(migration.met(shared, owner, 1)).isTrue();
        assertThat(migration.met(shared, owner, 2)).isFalse();
        assertThat(migration.met(new Traveller(), owner, 1)).isFalse();
    }

    @Test
    void nonCoreStateStays() {
        tag.weft$stamp(-1);
        assertThat(moves(1, 1, 1, 1)).containsOnly(false);
    }
}
