package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A parsed stats file. Asking for a key that it lacks fails the test. */
record Stats(JsonObject json) {
    record SlowPath(String cause, String where, long events) {}

    long count(String key) {
        return member(key).getAsLong();
    }

    double number(String key) {
        return member(key).getAsDouble();
    }

    String text(String key) {
        return member(key).getAsString();
    }

    long undoneEvents() {
        return count("processedEvents") - count("committedEvents");
    }

    /** The events that ran on one thread, by the key of their reason. */
    Map<String, Long> oneThreadReasons() {
        return member("oneThreadReasons").getAsJsonArray().asList().stream()
                .map(part -> new Stats(part.getAsJsonObject()))
                .collect(Collectors.toMap(part -> part.text("reason"), part -> part.count("events")));
    }

    List<String> notes() {
        return member("notes").getAsJsonArray().asList().stream()
                .map(JsonElement::getAsString)
                .toList();
    }

    List<SlowPath> slowPaths() {
        return member("slowPaths").getAsJsonArray().asList().stream()
                .map(path -> new Stats(path.getAsJsonObject()))
                .map(path -> new SlowPath(path.text("cause"), path.text("where"), path.count("events")))
                .toList();
    }

    private JsonElement member(String key) {
        assertThat(json.keySet()).as("the keys of the stats file").contains(key);
        return json.get(key);
    }
}
