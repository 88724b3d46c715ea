package placebench.data;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Lines of made-up words, of which the one of rank r is drawn in proportion to 1/r. */
final class ZipfText implements Generator {
  private static final int VOCABULARY = 10_000;
  private static final String CONSONANTS = "bdfgklmnprstvz";
  private static final String VOWELS = "aeiou";

  private final String[] words = new String[VOCABULARY];
  private final double[] cumulativeWeights = new double[VOCABULARY];

  ZipfText() {
    Arrays.setAll(words, ZipfText::spell);
    double sum = 0;
    for (int i = 0; i < VOCABULARY; i++) {
      sum += 1.0 / (i + 1);
      cumulativeWeights[i] = sum;
    }
  }

  @Override
  public void write(Part part, OutputStream out) throws IOException {
    Generator.lines(part.bytes(), out, line -> appendSentence(line, part.random()));
  }

  private void appendSentence(StringBuilder line, SplittableRandom random) {
    line.append(draw(random));
    for (int more = random.nextInt(5, 20); more > 0; more--) {
      line.append(' ').append(draw(random));
    }
  }

  private String draw(SplittableRandom random) {
    double weight = random.nextDouble(cumulativeWeights[VOCABULARY - 1]);
    int found = Arrays.binarySearch(cumulativeWeights, weight);
    return words[found < 0 ? -found - 1 : found];
  }

  /** Writes a rank with syllables for digits, so that common words are short. */
  private static String spell(int rank) {
    int syllables = CONSONANTS.length() * VOWELS.length();
    int last = rank % syllables;
    String head = rank < syllables ? "" : spell(rank / syllables - 1);
    return head + CONSONANTS.charAt(last / VOWELS.length()) + VOWELS.charAt(last % VOWELS.length());
  }
}
