package dev.weft.internal.weave;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.hooks.Tracked;
import dev.weft.internal.jdk.Kinds;
import dev.weft.internal.twin.CollectionSuites;
import java.util.AbstractMap;
import java.util.HashMap;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class WovenTwinsTest {
    @TestFactory
    Stream<DynamicTest> wovenTwinsKeepTheCollectionContracts() {
        var loom = new Loom();
        assertThat(Tracked.class).isAssignableFrom(loom.twinOf(HashMap.class));
        assertThat(List.of(loom.twinOf(HashMap.class), loom.twinOf(AbstractMap.SimpleEntry.class)))
                .allMatch(Kinds::hasTwinMark);
        return new CollectionSuites(loom::twinOf).tests();
    }
}
