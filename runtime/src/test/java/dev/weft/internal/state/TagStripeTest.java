package dev.weft.internal.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TagStripeTest {
    private static final int COUNT = 2000;

    private final TagStripe stripe = new TagStripe(0);

    private static List<Object> objects() {
        return Stream.generate(Object::new).limit(COUNT).toList();
    }

    private Tag intern(Object object) {
        return stripe.intern(object, System.identityHashCode(object), null, 0);
    }

    private long passingTheBits(List<Object> objects) {
        return objects.stream()
                .filter(object -> stripe.mayHave(System.identityHashCode(object)))
                .count();
    }

    private void assertFinds(List<Object> objects, List<Tag> tags) {
        assertThat(objects.stream().map(object -> stripe.find(object, System.identityHashCode(object))))
                .containsExactlyElementsOf(tags);
    }

    @Test
    void findsEachTagAndSearchesForFewOthers() {
        List<Object> tagged = objects();
        assertFinds(tagged, tagged.stream().map(this::intern).toList());
        assertThat(passingTheBits(objects())).isLessThan(COUNT / 4);
    }

    @Test
    void theBitsOfCollectedObjectsDoNotPileUp() {
        List<Object> kept = objects();
        List<Tag> tags = kept.stream().map(this::intern).toList();
        for (int i = 0; i < 100 * COUNT; i++) {
            // As the collector would.
            intern(new Object()).enqueue();
        }
        assertFinds(kept, tags);
        assertThat(passingTheBits(objects())).isLessThan(COUNT / 4);
    }
}
