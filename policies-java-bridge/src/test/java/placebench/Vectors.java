package placebench;

import java.io.IOException;
import java.io.InputStream;
import placebench.agent.Json;

/** The cases in src/test/resources/vectors, which the Go side's tests read too. */
public final class Vectors {
  private Vectors() {}

  public static <T> T read(String name, Class<T> type) throws IOException {
    try (InputStream in = Vectors.class.getResourceAsStream("/vectors/" + name)) {
      return Json.MAPPER.readValue(in, type);
    }
  }
}
