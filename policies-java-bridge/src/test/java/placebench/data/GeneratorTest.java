package placebench.data;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GeneratorTest {
  @TempDir java.nio.file.Path folder;

  private static String text(Generator generator, long bytes) throws IOException {
    var out = new ByteArrayOutputStream();
    generator.write(new Generator.Part(0, 1, 0, bytes, new SplittableRandom(1)), out);
    return out.toString(US_ASCII);
  }

  @Property(tries = 50, seed = "1")
  void linesFillAnySizeExactly(@ForAll @IntRange(min = 1, max = 140_000) int bytes)
      throws IOException {
    String text = text(new Weather(), bytes);
    assertEquals(bytes, text.length());
    assertTrue(text.endsWith("\n"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"weather", "text", "tera", "random"})
  void theSeedAloneDecidesTheData(String generator) throws Exception {
    LocalFiles files = new LocalFiles(folder);
    Dataset first = files.generate(generator, 1, 0, 70_000, 70_000, 0);
    first.verify(LocalFiles.FS);
    assertEquals(
        List.of(70_000L, 70_000L, 0L), first.files().stream().map(Dataset.File::bytes).toList());
    assertNotEquals(first.files().get(0).checksum(), first.files().get(1).checksum());
    assertEquals(first, files.generate(generator, 1, 0, 70_000, 70_000, 0));
    assertNotEquals(first, files.generate(generator, 2, 0, 70_000, 70_000, 0));
  }

  @Test
  void oneMonthIsItsShareOfTwentyYearsOfWeather() throws IOException {
    List<String> lines = text(new Weather(), 4 << 20).lines().toList();
    assertTrue(lines.get(0).matches("ST\\d{6},20[01]\\d,\\d\\d?,\\d\\d?(,-?\\d+\\.\\d){5}"));
    double share =
        lines.stream().filter(l -> l.contains("2010,1,")).count() / (double) lines.size();
    assertEquals(31 / 7305.0, share, 0.001);
  }

  @Test
  void aWordsCountFallsWithItsRank() throws IOException {
    List<Long> counts =
        Arrays.stream(text(new ZipfText(), 1 << 20).split("\\s"))
            .collect(Collectors.groupingBy(word -> word, Collectors.counting()))
            .values()
            .stream()
            .sorted(Comparator.reverseOrder())
            .toList();
    for (int rank : new int[] {2, 5, 10}) {
      assertEquals(rank, counts.get(0) / (double) counts.get(rank - 1), 0.1 * rank);
    }
  }
}
