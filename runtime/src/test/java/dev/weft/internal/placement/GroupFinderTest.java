package dev.weft.internal.placement;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class GroupFinderTest {
    private final GroupFinder clusters = new GroupFinder();

    private void meet(int host, int guest, int times) {
        for (int i = 0; i < times; i++) {
            clusters.add((long) host << Integer.SIZE | guest);
        }
    }

    private void clique(int... ids) {
        for (int host : ids) {
            for (int guest : ids) {
                meet(host, guest, host == guest ? 0 : 20);
            }
        }
    }

    @Test
    void findsInterleavedCliquesDespiteStrayMeetings() {
        clique(999_999, 1, 3);
        clique(4, 0, 2);
        meet(0, 1, 2);
        meet(3, 7, 1);

        assertThat(clusters.find(3)).containsExactly(new int[] {0, 2, 4}, new int[] {1, 3, 999_999});
    }

    @Test
    void findsNoneInAMesh() {
        for (int id = 0; id < 64; id++) {
            meet(id, (id + 1) % 64, 20);
            meet(id, (id + 8) % 64, 20);
        }

        assertThat(clusters.find(32)).isEmpty();
    }

    @Test
    void leavesOutACliqueThatIsTooLarge() {
        clique(0, 1, 2, 3);
        clique(4, 5, 6);

        assertThat(clusters.find(3)).containsExactly(new int[] {4, 5, 6});
    }

    @Test
    void leavesOutAPairThatOftenMeetsOthers() {
        clique(0, 1);
        for (int outsider = 2; outsider < 22; outsider++) {
            meet(0, outsider, 1);
        }

        assertThat(clusters.find(8)).isEmpty();
    }
}
