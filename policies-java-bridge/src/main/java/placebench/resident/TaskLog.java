package placebench.resident;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Enumeration;
import org.apache.log4j.Appender;
import org.apache.log4j.Layout;
import org.apache.log4j.Logger;
import org.apache.log4j.PatternLayout;
import org.apache.log4j.WriterAppender;
import org.apache.log4j.spi.Filter;
import org.apache.log4j.spi.LoggingEvent;

/** A container's syslog, stdout and stderr, where a forked task has them. */
final class TaskLog implements Closeable {
  private static final InheritableThreadLocal<TaskLog> CURRENT = new InheritableThreadLocal<>();
  private static final String PATTERN = "%d{ISO8601} %p [%t] %c: %m%n";

  private final Path folder;

  /** Null once closed: a library's thread can outlive the task that started it. */
  private volatile Appender syslog;

  /** Diverts what tasks' threads log from the NodeManager's own log. */
  static void install() {
    Enumeration<?> appenders = Logger.getRootLogger().getAllAppenders();
    ((Appender) appenders.nextElement())
        .addFilter(
            new Filter() {
              @Override
              public int decide(LoggingEvent event) {
                TaskLog log = CURRENT.get();
                Appender own = log == null ? null : log.syslog;
                if (own == null) {
                  return NEUTRAL;
                }
                own.doAppend(event);
                return DENY;
              }
            });
  }

  TaskLog(Path folder) throws IOException {
    this.folder = Files.createDirectories(folder);
    print("stdout", "");
    print("stderr", "");
    Layout layout = new PatternLayout(PATTERN);
    syslog = new WriterAppender(layout, Files.newBufferedWriter(folder.resolve("syslog")));
  }

  /** Makes this the log of the calling thread, and of those that it starts. */
  void adopt() {
    CURRENT.set(this);
  }

  void print(String file, String text) {
    try {
      Files.writeString(
          folder.resolve(file), text, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    Appender closing = syslog;
    syslog = null;
    closing.close();
  }
}
