package dev.weft.internal.twin;

import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class GuavaSuitesTest {
    @TestFactory
    Stream<DynamicTest> twinsKeepTheCollectionContracts() {
        return new CollectionSuites(new TwinLoader()::twinOf).tests();
    }
}
