package models.tiers;

import dev.weft.Sim;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.logging.StreamHandler;
import org.slf4j.LoggerFactory;

/** Logs to standard output through SLF4J and java.util.logging. */
public final class Logging {
    private Logging() {}

    public static void main(String[] args) {
        System.setProperty("org.slf4j.simpleLogger.logFile", "System.out");
        System.setProperty("org.slf4j.simpleLogger.showThreadName", "false");
        System.setProperty("java.util.logging.SimpleFormatter.format", "%4$s %5$s%n");
        org.slf4j.Logger facade = LoggerFactory.getLogger("facade");
        Logger logger = Logger.getLogger("jdk");
        logger.setUseParentHandlers(false);
        logger.addHandler(new StreamHandler(System.out, new SimpleFormatter()) {
            @Override
            public synchronized void publish(LogRecord entry) {
                super.publish(entry);
                flush();
            }
        });
        var rig = new Rig();
        rig.add("logs", () -> new int[1], (count, n) -> {
            switch (n % 20) {
                case 0 -> facade.info("{} at {}", count[0], Sim.now());
                case 1 -> logger.info(() -> count[0] + " at " + Sim.now());
                case 2 -> System.out.println(count[0]);
                case 3 -> facade.debug("unseen {}", n);
                default -> logger.fine("unseen");
            }
            return count[0]++;
        });
        rig.run(300);
    }
}
