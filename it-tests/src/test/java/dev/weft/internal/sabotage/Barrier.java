package dev.weft.internal.sabotage;

import java.util.List;

/** The kinds of barrier, each with the calls in woven code that make it up. */
public enum Barrier {
    FIELD_READ("weft$read"),
    FIELD_WRITE("weft$write"),
    FIELD_MARK("Barriers.mark"),
    HOT_ARRAY_READ("ArrayBarriers.read(Ljava/lang/Object;ILdev/weft/hooks/Context;)V"),
    HOT_ARRAY_WRITE("ArrayBarriers.write(Ljava/lang/Object;IILdev/weft/hooks/Context;)V"),
    TWIN_CURSOR("weft$check"),
    TWIN_COLLECTION("weft$check$this$0"),
    TWIN_CONSUMER("Calls.feeds"),
    ARRAY_CAPTURE("ArrayBarriers.captured"),
    ARRAY_READ("ArrayBarriers.read"),
    ARRAY_WRITE("ArrayBarriers.write"),
    JDK_ARRAY_WRITE("ArrayBarriers.writeAll", "ArrayBarriers.writeRange", "ArrayBarriers.copying"),
    ARRAY_ALIAS("ArrayBarriers.stored", "ArrayBarriers.storedRow", "ArrayBarriers.escapes", "ArrayBarriers.copied"),
    HOLDER_WRITE("Calls.writes", "Calls.appends", "Calls.writesAt"),
    STATIC_WRITE("Barriers.writesStatic", "Updates.writesStatic"),
    CONSOLE("Calls.console"),
    CLASS_GUARD("Barriers.needsClass"),
    POLL("Barriers.poll");

    private static final String HOOKS = "dev/weft/hooks/";

    private final List<String> calls;

    Barrier(String... calls) {
        this.calls = List.of(calls);
    }

    boolean isInTwins() {
        return name().startsWith("TWIN_");
    }

    boolean includes(String owner, String method, String descriptor) {
        String call = owner.startsWith(HOOKS) ? owner.substring(HOOKS.length()) + "." + method : method;
        return calls.contains(call) || calls.contains(call + descriptor);
    }
}
