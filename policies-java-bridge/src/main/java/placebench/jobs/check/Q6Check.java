package placebench.jobs.check;

import java.io.BufferedReader;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import placebench.agent.Failure;

/** Checks every user's answer to TPC-H query 6 against the revenue in exact decimals. */
public final class Q6Check {
  private static final int QUANTITY = 4;
  private static final int PRICE = 5;
  private static final int DISCOUNT = 6;
  private static final int SHIP_DATE = 10;

  private static final int YEAR = 1994;
  private static final BigDecimal LEAST_DISCOUNT = new BigDecimal("0.05");
  private static final BigDecimal MOST_DISCOUNT = new BigDecimal("0.07");
  private static final BigDecimal QUANTITY_BOUND = new BigDecimal(24);

  private Q6Check() {}

  /** Each answer is the rows that one user got. */
  public static void check(FileSystem fs, List<Path> lineitem, List<List<String>> answers)
      throws IOException, Failure {
    // Hive prints a decimal to its type's scale, and the sum of no rows as NULL.
    String revenue = revenue(fs, lineitem).map(BigDecimal::toPlainString).orElse("NULL");
    for (int user = 0; user < answers.size(); user++) {
      if (!answers.get(user).equals(List.of(revenue))) {
        throw Answers.wrong(
            "user %s got %s, but the revenue is %s"
                .formatted(user + 1, answers.get(user), revenue));
      }
    }
  }

  private static Optional<BigDecimal> revenue(FileSystem fs, List<Path> lineitem)
      throws IOException, Failure {
    Optional<BigDecimal> sum = Optional.empty();
    for (Path file : lineitem) {
      try (BufferedReader rows = Answers.text(fs, file, StandardCharsets.UTF_8)) {
        for (String row = rows.readLine(); row != null; row = rows.readLine()) {
          Optional<BigDecimal> term = row.isEmpty() ? Optional.empty() : term(row, file);
          if (term.isPresent()) {
            sum = Optional.of(sum.orElse(BigDecimal.ZERO).add(term.get()));
          }
        }
      }
    }
    return sum;
  }

  /** Hive passes over a row that it cannot read. That would leave data out, so this refuses it. */
  private static Optional<BigDecimal> term(String row, Path file) throws Failure {
    String[] columns = row.split("\\|", -1);
    try {
      int year = LocalDate.parse(columns[SHIP_DATE]).getYear();
      BigDecimal quantity = cents(columns[QUANTITY]);
      BigDecimal discount = cents(columns[DISCOUNT]);
      BigDecimal price = cents(columns[PRICE]);
      boolean selected =
          year == YEAR
              && discount.compareTo(LEAST_DISCOUNT) >= 0
              && discount.compareTo(MOST_DISCOUNT) <= 0
              && quantity.compareTo(QUANTITY_BOUND) < 0;
      return selected ? Optional.of(price.multiply(discount)) : Optional.empty();
    } catch (ArrayIndexOutOfBoundsException | NumberFormatException | DateTimeParseException e) {
      throw new Failure(
          "%s holds %s, which is not a lineitem row as dbgen writes it"
              .formatted(file.getName(), Answers.quote(row)));
    }
  }

  private static BigDecimal cents(String number) {
    return new BigDecimal(number).setScale(2, RoundingMode.HALF_UP);
  }
}
