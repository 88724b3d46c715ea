package placebench.adapter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import placebench.agent.Failure;

class OwnPolicyTest {
  private static final String IMPORT = "import placebench.policy.*;\n";
  private static final String BODY =
      " implements DeletionPolicy { public Node delete(Deletion d) { return null; } ";

  private static OwnPolicy.Answer compile(String source) throws Exception {
    return OwnPolicy.ofSource("/my work/é.java", source.getBytes(UTF_8));
  }

  private static void assertProblem(String part, Executable work) {
    String problem = assertThrows(Failure.class, work).getMessage();
    assertTrue(problem.contains(part), problem);
  }

  @Test
  void findsThePolicyWhateverTheFileIsCalled() throws Exception {
    OwnPolicy.Answer answer =
        compile("package a.b;" + IMPORT + "class Helper {} public class Mine" + BODY + "}");
    assertEquals("a.b.Mine", answer.className());
    assertTrue(answer.deletes());
    assertFalse(answer.places() || answer.hadoop());

    assertTrue(OwnPolicy.ofJar("m.jar", answer.jar(), "a.b.Mine").deletes());
    assertProblem("holds no class Mine", () -> OwnPolicy.ofJar("m.jar", answer.jar(), "Mine"));
    assertProblem("not a concrete", () -> OwnPolicy.ofJar("m.jar", answer.jar(), "a.b.Helper"));
  }

  @Test
  void anErrorNamesFileAndLine() {
    assertProblem(
        "/my work/é.java:3: error:", () -> compile(IMPORT + "class M {\nint x = \"\"; }"));
  }

  @Test
  void whatCouldNotRunIsRefused() {
    assertProblem("no class implements", () -> compile("class M {}"));
    assertProblem("[A, B]", () -> compile(IMPORT + "class A" + BODY + "} class B" + BODY + "}"));
    assertProblem("needs a constructor", () -> compile(IMPORT + "class A" + BODY + "A(int x) {}}"));
    assertProblem("is not a jar", () -> OwnPolicy.ofJar("m.jar", "text".getBytes(UTF_8), "Mine"));
  }

  @Test
  void anEditedCopyOfABuiltInPolicyIsNotSilentlyShadowed() {
    assertProblem(
        "rename yours",
        () -> compile("package placebench.policies;" + IMPORT + "class Hard" + BODY + "}"));
  }
}
