package dev.weft.internal.timewarp.abort;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.internal.state.AccessTracker;
import dev.weft.internal.state.SlowPathHandler;
import dev.weft.internal.timewarp.TwoProcesses;
import dev.weft.internal.undo.UndoLog;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class StallWatchTest {
    private final List<String> slowPaths = new ArrayList<>();
    private final AccessTracker tracker = new AccessTracker(recorder(), new TwoProcesses().first, 0, new UndoLog());
    private final StallWatch watch = new StallWatch(List.of(() -> tracker));

    private SlowPathHandler recorder() {
        return (SlowPathHandler) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {SlowPathHandler.class},
                (proxy, method, arguments) -> slowPaths.add(method.getName()));
    }

    private void pollAfterLooks(int looks) {
        for (int look = 0; look < looks; look++) {
            watch.look();
            tracker.poll();
        }
    }

    @Test
    void onlyAnExecutionThatOutlastsSeveralLooksIsMadeToPoll() {
        for (int execution = 0; execution < 10; execution++) {
            tracker.begin(null, execution);
            pollAfterLooks(StallWatch.STALLED_LOOKS);
        }
        assertThat(slowPaths).isEmpty();

        pollAfterLooks(2);
        assertThat(slowPaths).containsExactly("onPoll", "onPoll");
    }
}
