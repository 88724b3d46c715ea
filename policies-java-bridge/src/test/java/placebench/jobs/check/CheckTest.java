package placebench.jobs.check;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.apache.hadoop.fs.FileSystem;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import placebench.agent.Failure;
import placebench.data.LocalFiles;

/** Gives a check's test a folder to put a right output in, and damaged ones. */
abstract class CheckTest {
  static final FileSystem FS = LocalFiles.FS;

  LocalFiles files;

  @BeforeEach
  void makeFolder(@TempDir java.nio.file.Path folder) {
    files = new LocalFiles(folder);
  }

  static void assertCaught(String cause, Executable check) {
    String message = assertThrows(Failure.class, check).getMessage();
    assertTrue(message.contains(cause), message);
  }
}
