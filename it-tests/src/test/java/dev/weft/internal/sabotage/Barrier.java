package dev.weft.internal.sabotage;

import java.util.List;

/** The kinds of barrier, each with the calls in woven code that make it up. */
public enum Barrier {
    FIELD_READ("weft$read"),
    FIELD_WRITE("weft$write"),
    ARRAY_READ("ArrayBarriers.read"),
    ARRAY_WRITE("ArrayBarriers.write"),
    JDK_ARRAY_WRITE("ArrayBarriers.writeAll", "ArrayBarriers.writeRange", "ArrayBarriers.copying"),
    ARRAY_ALIAS("ArrayBarriers.stored", "ArrayBarriers.storedRow", "ArrayBarriers.escapes", "ArrayBarriers.copied"),
    HOLDER_WRITE("Calls.writes", "Calls.appends", "Calls.writesAt"),
    STATIC_WRITE("Barriers.runAlone"),
    CONSOLE("Calls.console"),
    CLASS_GUARD("Barriers.needsClass"),
    POLL("Barriers.poll");

    private static final String HOOKS = "dev/weft/hooks/";

    private final List<String> calls;

    Barrier(String... calls) {
        this.calls = List.of(calls);
    }

    boolean includes(String owner, String method) {
        return calls.contains(owner.startsWith(HOOKS) ? owner.substring(HOOKS.length()) + "." + method : method);
    }
}
