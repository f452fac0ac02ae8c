package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jdi.Bootstrap;
import com.sun.jdi.LocalVariable;
import com.sun.jdi.Location;
import com.sun.jdi.ReferenceType;
import com.sun.jdi.StackFrame;
import com.sun.jdi.VirtualMachine;
import com.sun.jdi.connect.Connector;
import com.sun.jdi.connect.ListeningConnector;
import com.sun.jdi.event.BreakpointEvent;
import com.sun.jdi.event.ClassPrepareEvent;
import com.sun.jdi.event.Event;
import com.sun.jdi.event.EventSet;
import com.sun.jdi.request.BreakpointRequest;
import com.sun.jdi.request.ClassPrepareRequest;
import java.util.List;
import java.util.Map;
import models.neighbours.Host;
import models.neighbours.Shelves;
import org.junit.jupiter.api.Test;

/** Debugs a model through JDI, over the loopback interface. */
class DebuggerIT {
    private static final String LOOPBACK = "127.0.0.1";

    /** What the debugger saw at a breakpoint in an event, and what the model went on to print. */
    private record Sight(List<Integer> lines, int line, int callerLine, List<String> variables, String stdout) {}

    @Test
    void seesTheSameLinesAndVariablesWovenAndUnwoven() throws Exception {
        Fork model = Fork.of(Host.class, Shelves.class.getName());
        int line = Jars.lineOf(Shelves.class, "sum += map.merge");

        Sight unwoven = debug(model, line);

        assertThat(unwoven.callerLine()).isEqualTo(Jars.lineOf(Host.class, "part.applyAsLong"));
        assertThat(unwoven.variables()).containsExactly("key", "map", "token");
        assertThat(debug(model.parallel(2).option("stress", 1), line)).isEqualTo(unwoven);
    }

    private static Sight debug(Fork model, int line) throws Exception {
        ListeningConnector connector = Bootstrap.virtualMachineManager().listeningConnectors().stream()
                .filter(candidate -> candidate.transport().name().equals("dt_socket"))
                .findFirst()
                .orElseThrow();
        Map<String, Connector.Argument> settings = connector.defaultArguments();
        settings.get("localAddress").setValue(LOOPBACK);
        settings.get("timeout").setValue(Long.toString(Child.DEFAULT_DEADLINE.toMillis()));
        String address = connector.startListening(settings);
        String agent =
                "-agentlib:jdwp=transport=dt_socket,address=" + LOOPBACK + address.substring(address.lastIndexOf(':'));
        try (Child child = model.jvmFlags(agent).start()) {
            VirtualMachine jvm = connector.accept(settings);
            ClassPrepareRequest prepare = jvm.eventRequestManager().createClassPrepareRequest();
            prepare.addClassFilter(Shelves.class.getName());
            prepare.enable();
            ReferenceType shelves = await(jvm, ClassPrepareEvent.class).referenceType();
            List<Integer> lines = shelves.allLineLocations().stream()
                    .map(Location::lineNumber)
                    .distinct()
                    .sorted()
                    .toList();
            // A line has a location in each body of its method.
            for (Location location : shelves.locationsOfLine(line)) {
                BreakpointRequest breakpoint = jvm.eventRequestManager().createBreakpointRequest(location);
                breakpoint.addCountFilter(100);
                breakpoint.enable();
            }
            jvm.resume();
            List<StackFrame> frames = await(jvm, BreakpointEvent.class).thread().frames();
            List<String> variables = frames.get(0).visibleVariables().stream()
                    .map(LocalVariable::name)
                    .sorted()
                    .toList();
            int here = frames.get(0).location().lineNumber();
            boolean secondBody = frames.get(1)
                    .location()
                    .method()
                    .name()
                    .equals(frames.get(0).location().method().name());
            int caller = frames.get(secondBody ? 2 : 1).location().lineNumber();
            jvm.eventRequestManager().deleteAllBreakpoints();
            jvm.resume();
            return new Sight(
                    lines,
                    here,
                    caller,
                    variables,
                    child.await().assertSuccess().stdout());
        } finally {
            connector.stopListening(settings);
        }
    }

    /** Leaves the JVM suspended at the event. */
    private static <E extends Event> E await(VirtualMachine jvm, Class<E> kind) throws InterruptedException {
        while (true) {
            EventSet events = jvm.eventQueue().remove(Child.DEFAULT_DEADLINE.toMillis());
            assertThat((Object) events).as("a %s in time", kind.getSimpleName()).isNotNull();
            for (Event event : events) {
                if (kind.isInstance(event)) {
                    return kind.cast(event);
                }
            }
            events.resume();
        }
    }
}
