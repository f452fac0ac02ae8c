package models.habits;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import ch.qos.logback.core.ConsoleAppender;
import dev.weft.LogicalProcess;
import dev.weft.Sim;
import dev.weft.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.SimpleFormatter;
import java.util.logging.StreamHandler;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilderFactory;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/** Logs a line in each event, and several that are disabled. The argument names the library. Each line names its caller. */
public final class Logs extends LogicalProcess {
    private static Consumer<Logs> logger;

    private long count;

    @Override
    protected void start() {
        count++;
        logger.accept(this);
        count *= 3;
        schedule(Sim.random().nextExponential(), this::start);
    }

    @Override
    public String toString() {
        return id() + ":" + count;
    }

    public static void main(String[] arguments) {
        var kept = new ArrayList<String>();
        switch (arguments[0]) {
            case "jdk", "system" -> useJdk(arguments[0].equals("system"));
            case "logback" -> useLogback(null);
            case "appender" -> useLogback(kept);
            default -> useLog4j();
        }
        var simulation = new Simulation();
        for (int i = 0; i < 8; i++) {
            simulation.add(new Logs());
        }
        simulation.runUntil(300);
        System.out.println(kept.size() + " " + kept.hashCode());
    }

    private static void useJdk(boolean system) {
        System.setProperty("java.util.logging.SimpleFormatter.format", "%4$s %2$s %5$s%n");
        var log = java.util.logging.Logger.getLogger("logs");
        log.setUseParentHandlers(false);
        var handler = new StreamHandler(System.out, new SimpleFormatter());
        log.addHandler(handler);
        System.Logger facade = System.getLogger("logs");
        logger = process -> {
            if (system) {
                facade.log(System.Logger.Level.DEBUG, () -> "never " + process.count++);
                facade.log(System.Logger.Level.INFO, "{0} at {1}", process, Sim.now());
            } else {
                log.fine(() -> "never " + process.count++);
                log.log(Level.INFO, "{0} at {1}", new Object[] {process, Sim.now()});
            }
            Sim.onCommit(handler::flush);
        };
    }

    private static void useLogback(List<String> kept) {
        var context = (LoggerContext) LoggerFactory.getILoggerFactory();
        context.reset();
        var encoder = new PatternLayoutEncoder();
        encoder.setContext(context);
        encoder.setPattern("%level %thread %X{run} %M:%L %msg%n");
        encoder.start();
        var console = new ConsoleAppender<ILoggingEvent>();
        console.setContext(context);
        console.setEncoder(encoder);
        console.start();
        var root = context.getLogger("ROOT");
        root.setLevel(ch.qos.logback.classic.Level.INFO);
        root.addAppender(console);
        if (kept != null) {
            var own = new AppenderBase<ILoggingEvent>() {
                @Override
                protected void append(ILoggingEvent event) {
                    kept.add(Sim.now() + event.getFormattedMessage());
                }
            };
            own.start();
            root.addAppender(own);
        }
        MDC.put("run", "first");
        org.slf4j.Logger log = LoggerFactory.getLogger("logs");
        logger = process -> {
            log.trace("never {}", process);
            if (!log.isDebugEnabled()) {
                log.info("{} at {} of {}", kept == null ? process : process.count, Sim.now(), process.id());
            }
        };
    }

    private static void useLog4j() {
        var builder = ConfigurationBuilderFactory.newConfigurationBuilder();
        builder.add(builder.newAppender("out", "Console")
                .add(builder.newLayout("PatternLayout").addAttribute("pattern", "%level %thread %M:%L %msg%n")));
        builder.add(builder.newRootLogger(org.apache.logging.log4j.Level.INFO).add(builder.newAppenderRef("out")));
        Configurator.initialize(builder.build());
        var log = LogManager.getLogger("logs");
        logger = process -> {
            log.debug("never {}", () -> process.count++);
            if (!log.isTraceEnabled()) {
                log.warn("{} at {}", process, Sim.now());
            }
        };
    }
}
