import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Links each class of a class list, without running any of it, to see that the JVM survives.
 *
 * <p>Usage: LinkAll LIST
 */
final class LinkAll {
  private LinkAll() {}

  public static void main(String[] args) throws IOException {
    for (String line : Files.readAllLines(Path.of(args[0]))) {
      try {
        // Asking for a class's members links it.
        Class.forName(line.replace('/', '.'), false, ClassLoader.getSystemClassLoader())
            .getDeclaredConstructors();
      } catch (ClassNotFoundException | LinkageError e) {
        // The list also has lambdas, and classes that need an optional library.
      }
    }
  }
}
