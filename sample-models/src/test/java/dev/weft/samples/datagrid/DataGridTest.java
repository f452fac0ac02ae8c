package dev.weft.samples.datagrid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.weft.samples.parameters.Parameters;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DataGridTest {
    private static final String CONTENDED = "servers=6 clients=2 items=600 writes=10 batch=4 seconds=1";

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 6})
    void allCopiesOfAKeyAgreeAndNoLockIsLeft(int copies) {
        DataGrid model = run(CONTENDED + " replication=" + copies);

        assertThat(model.responseSeconds().count()).isPositive();
        assertThat(model.aborted()).isPositive();
        assertThat(model.servers).allMatch(server -> server.prepared.isEmpty());
        int written = 0;
        for (int next = 0; next < 6 * 600 / copies; next++) {
            int key = next;
            List<Store> stores = model.servers.stream()
                    .map(server -> server.store)
                    .filter(store -> store.keeps(key))
                    .toList();
            int value = stores.get(0).get(key);
            assertThat(stores).hasSize(copies).allMatch(store -> store.get(key) == value && !store.isLocked(key));
            written += value != 0 ? 1 : 0;
        }
        assertThat(written).isGreaterThan(100);
    }

    @Test
    void messagesGiveTheSameResult() {
        DataGrid inPlace = run(CONTENDED);
        DataGrid copying = run(CONTENDED + " messages=on");

        assertThat(copying.checksum()).isEqualTo(inPlace.checksum());
        assertThat(copying.aborted()).isEqualTo(inPlace.aborted());
        assertThat(copying.responseSeconds())
                .hasToString(inPlace.responseSeconds().toString());
    }

    @Test
    void aRefusedOrAbortedTransactionLeavesNothing() {
        var store = new Store(Parameters.parse(DataGrid.Settings.class), 0);
        var first = new WriteSet();
        var second = new WriteSet();
        first.add(1, 11);
        second.add(2, 22);
        second.add(1, 21);

        assertThat(store.lock(first)).isTrue();
        assertThat(store.lock(second)).isFalse();
        assertThat(store.isLocked(2)).isFalse();
        store.unlock(first, false);
        assertThat(store.get(1)).isZero();
        assertThat(store.lock(second)).isTrue();
        store.unlock(second, true);
        assertThat(store.get(1)).isEqualTo(21);
    }

    /** A mean of 150 keys are each read, written, locked and stored. */
    @Test
    void aLoneClientWaitsOnlyForItsOwnWork() {
        DataGrid model = run("servers=1 writes=100 batch=10 access=20 seconds=30");

        assertThat(model.aborted()).isZero();
        assertThat(model.responseSeconds().mean()).isCloseTo(150 * 2.1 * 20e-6, withinPercentage(2));
    }

    @Test
    void aCommitTakesTwoRoundTrips() {
        DataGrid model = run("servers=4 writes=1 access=0.001 latency=5 seconds=1");

        assertThat(model.responseSeconds().mean()).isCloseTo(0.02, withinPercentage(0.1));
    }

    private static DataGrid run(String arguments) {
        var model = new DataGrid(Parameters.parse(DataGrid.Settings.class, arguments.split(" ")));
        model.run();
        return model;
    }
}
