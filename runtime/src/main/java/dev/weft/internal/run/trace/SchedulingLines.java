package dev.weft.internal.run.trace;

import dev.weft.internal.types.ActionSite;
import dev.weft.internal.types.LambdaSites;
import dev.weft.internal.types.WovenClasses;
import java.lang.StackWalker.StackFrame;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Works out afterwards which line scheduled an action, so that scheduling need record nothing. A lambda's class belongs to one instruction. Woven
 * code has noted its line; unwoven, the method that it ran and the number of values that it captured narrow it down. For any other class the
 * likely class files are searched, which may miss a line.
 */
final class SchedulingLines {
    private static final int MOST_LINES = 4;

    private SchedulingLines() {}

    /**
     * Returns what follows "scheduled" in a sentence, which is empty if nothing is known.
     *
     * @param suspects the classes of the processes that had to do with the event
     */
    static String describe(Class<?> action, List<Class<?>> suspects, Throwable thrown) {
        if (WovenClasses.isWefts(action)) {
            return "";
        }
        Class<?> host = LambdaSites.hostOf(action);
        List<ActionSite> sites = host != null ? ofLambda(action, host, thrown) : ofClass(action, suspects);
        List<String> scheduled = lines(sites.stream().flatMap(site -> site.scheduled().stream()));
        List<String> made = lines(sites.stream().map(ActionSite::made));
        // An object may have come from any of the places that make one, but only some of those may be seen to schedule
        // it.
        boolean followed = host == null
                || sites.stream().noneMatch(site -> site.scheduled().isEmpty());
        if (followed && !scheduled.isEmpty() && scheduled.size() <= MOST_LINES) {
            boolean certain = host != null && sites.stream().allMatch(ActionSite::direct);
            return (certain ? " at " : ", probably at ") + String.join(" or ", scheduled);
        } else if (!made.isEmpty() && made.size() <= MOST_LINES) {
            return ", with an action " + (host == null ? "probably " : "") + "made at " + String.join(" or ", made);
        }
        return host != null ? ", with a lambda of " + host.getName() : ", with an action of class " + action.getName();
    }

    private static List<String> lines(Stream<StackTraceElement> places) {
        return places.sorted(Comparator.comparingInt(StackTraceElement::getLineNumber))
                .map(StackTraceElement::toString)
                .distinct()
                .toList();
    }

    private static List<ActionSite> ofLambda(Class<?> action, Class<?> host, Throwable thrown) {
        long captured = Arrays.stream(action.getDeclaredFields())
                .filter(field -> !Modifier.isStatic(field.getModifiers()))
                .count();
        Set<String> interfaces =
                Arrays.stream(action.getInterfaces()).map(Class::getName).collect(Collectors.toSet());
        List<ActionSite> sites = ActionSite.in(host).stream()
                .filter(site -> site.captured() == captured && interfaces.contains(site.type()))
                .toList();
        int line = LambdaSites.lineOf(action, host);
        Set<String> entered = methodsCalledByWeft(thrown);
        return narrow(
                narrow(sites, site -> site.made().getLineNumber() == line), site -> entered.contains(site.method()));
    }

    /** A clue that fits none is missing, as the stack trace is of an exception that compiled code has thrown often. */
    private static List<ActionSite> narrow(List<ActionSite> sites, Predicate<ActionSite> clue) {
        List<ActionSite> fitting = sites.stream().filter(clue).toList();
        return fitting.isEmpty() ? sites : fitting;
    }

    private static Set<String> methodsCalledByWeft(Throwable thrown) {
        Set<String> methods = new HashSet<>();
        StackTraceElement[] frames = thrown.getStackTrace();
        for (int i = 1; i < frames.length; i++) {
            if (frames[i].getClassName().startsWith("dev.weft.internal.")
                    || frames[i].getMethodName().startsWith("weft$")) {
                methods.add(frames[i - 1].getMethodName());
            }
        }
        return methods;
    }

    private static List<ActionSite> ofClass(Class<?> action, List<Class<?>> suspects) {
        List<Class<?>> near = new ArrayList<>(suspects);
        near.add(action);
        StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
                .walk(frames ->
                        frames.<Class<?>>map(StackFrame::getDeclaringClass).toList())
                .forEach(near::add);
        Set<Class<?>> searched = new LinkedHashSet<>();
        for (Class<?> type : near) {
            for (Class<?> at = type;
                    at != null && !WovenClasses.isJdk(at) && !WovenClasses.isWefts(at);
                    at = at.getSuperclass()) {
                searched.add(at);
                searched.add(at.getNestHost());
                searched.add(at.getEnclosingClass() == null ? at : at.getEnclosingClass());
            }
        }
        return searched.stream()
                .flatMap(type -> ActionSite.in(type).stream())
                .filter(site -> site.type().equals(action.getName()))
                .toList();
    }
}
