package placebench.blame;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Optional;
import org.junit.jupiter.api.Test;

class StacksTest {
  @Test
  void theLastTraceGivesItsDeepestCauseAndTheUsersLine() {
    String log =
        """
        WARN retrying
        java.net.ConnectException: refused
        \tat Earlier.main(Earlier.java:1)
        INFO submitting
        Exception in thread "main" java.lang.RuntimeException: Error in configuring object
        \tat org.apache.hadoop.util.ReflectionUtils.setJobConf(ReflectionUtils.java:115)
        \tat com.acme.Driver.main(Driver.java:30)
        Caused by: java.io.FileNotFoundException: stop.txt
        and a second line of its message
        \tat java.base/java.io.FileInputStream.open0(Native Method)
        \tat com.google.common.io.Files.read(Files.java:9)
        \tat app//com.acme.Words$Map.configure(Words.java:12)
        \tat com.acme.Words.load(Words.java:40)
        \t... 9 more
        INFO shutting down
        """;
    assertEquals(
        Optional.of(
            "java.lang.RuntimeException: Error in configuring object;"
                + " caused by java.io.FileNotFoundException: stop.txt, at Words.java:12"),
        Stacks.describe(log.replace("\n", "\r\n")));
  }

  @Test
  void aWrappedCauseIsNotRepeatedAndHadoopsLinesAreNotBlamed() {
    String log =
        """
        Error: java.io.IOException: java.io.EOFException
        \tat org.apache.hadoop.mapred.MapTask.run(MapTask.java:1)
        Caused by: java.io.EOFException
        \tat placebench.adapter.core.Guard.run(Guard.java:2)
        """;
    assertEquals(
        Optional.of("Error: java.io.IOException: java.io.EOFException"), Stacks.describe(log));
    assertEquals(Optional.empty(), Stacks.describe("usage: Words IN OUT\n"));
  }

  private static StackTraceElement frame(String type, String method) {
    return new StackTraceElement(type, method, type.replaceAll(".*\\.", "") + ".java", 6);
  }

  @Test
  void onlyAnExitFromTheUsersCodeIsBlamedOnIt() {
    StackTraceElement exit = frame("java.lang.Runtime", "exit");
    StackTraceElement system = frame("java.lang.System", "exit");
    StackTraceElement users = frame("Quits", "place");
    StackTraceElement hadoops = frame("org.apache.hadoop.util.ExitUtil", "terminate");
    assertEquals(
        Optional.of(", at Quits.java:6"),
        ExitWatch.culprit(new StackTraceElement[] {exit, system, users}));
    assertEquals(
        Optional.empty(), ExitWatch.culprit(new StackTraceElement[] {exit, system, hadoops}));
    assertEquals(Optional.empty(), ExitWatch.culprit(new StackTraceElement[] {users}));
  }
}
