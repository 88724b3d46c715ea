package placebench.jobs.check;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import org.junit.jupiter.api.Test;

class ExpectedOutputTest extends CheckTest {
  private void check(String expected) throws Exception {
    files.write("out/part-00000", "a\t1\n");
    files.write("out/part-00001", "é\t2\n");
    files.write("out/_SUCCESS", "not output");
    ExpectedOutput.check(FS, files.path("out"), files.write("expected", expected));
  }

  @Test
  void acceptsAFileFromAnyEditor() {
    assertDoesNotThrow(() -> check("a\t1\né\t2\n"));
    assertDoesNotThrow(() -> check("\uFEFFa\t1\r\né\t2"));
  }

  @Test
  void namesTheFirstLineThatDiffers() {
    assertCaught(
        "line 2 of the output should be \"é\t3\", but is \"é\t2\"", () -> check("a\t1\né\t3"));
    assertCaught("line 2 of the output should be absent", () -> check("a\t1\n"));
    assertCaught("should be \"z\", but is absent", () -> check("a\t1\né\t2\nz"));
  }
}
