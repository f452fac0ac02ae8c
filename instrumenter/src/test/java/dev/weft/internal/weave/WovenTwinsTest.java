package dev.weft.internal.weave;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.hooks.Calls;
import dev.weft.hooks.Tracked;
import dev.weft.internal.jdk.Kinds;
import dev.weft.internal.twin.CollectionSuites;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WovenTwinsTest {
    @TestFactory
    Stream<DynamicTest> wovenTwinsKeepTheCollectionContracts() {
        var loom = new Loom();
        assertThat(Tracked.class).isAssignableFrom(loom.twinOf(HashMap.class));
        assertThat(List.of(loom.twinOf(HashMap.class), loom.twinOf(AbstractMap.SimpleEntry.class)))
                .allMatch(Kinds::hasTwinMark);
        return new CollectionSuites(loom::twinOf).tests();
    }

    /** A touch counts the strings that it meets. */
    @ParameterizedTest
    @ValueSource(classes = {TreeMap.class, HashMap.class})
    @SuppressWarnings("unchecked")
    void aPrefetchTouchesAMapsEntriesUpToItsLimit(Class<?> type) throws ReflectiveOperationException {
        var map = (Map<Object, Object>) new Loom().twinOf(type).getConstructor().newInstance();
        var tracked = (Tracked) map;
        assertThat(tracked.weft$touchEntries(16)).isZero();

        IntStream.range(0, 1000).forEach(key -> map.put(key, "value"));
        assertThat(tracked.weft$touchableEntries()).isEqualTo(1000);
        assertThat(tracked.weft$touchEntries(1000)).isEqualTo(1000);
        assertThat(tracked.weft$touchEntries(16)).isBetween(16, 64);
    }

    @Test
    void aCallSiteNeverLearnsToSkipTheHookForASetsEquals() throws ReflectiveOperationException {
        var loom = new Loom();
        Object set = loom.twinOf(HashSet.class).getConstructor().newInstance();
        Object list = loom.twinOf(ArrayList.class).getConstructor().newInstance();
        Calls.learn(set, 1);
        Calls.learn(list, 1);
        assertThat(Calls.isKnown(set, 1)).isFalse();
        assertThat(Calls.isKnown(list, 1)).isTrue();
    }
}
