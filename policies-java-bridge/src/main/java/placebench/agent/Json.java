package placebench.agent;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;

/** The JSON dialect spoken between the harness and the Java side. */
public final class Json {
  /** Keeps names as they are: Hadoop's Jackson 2.12 cannot rename a record's components. */
  public static final ObjectMapper MAPPER =
      new ObjectMapper().disable(SerializationFeature.FAIL_ON_EMPTY_BEANS);

  private Json() {}
}
