package placebench.data;

import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDate;
import java.util.SplittableRandom;

/**
 * Daily readings from 2000 to 2019: station, year, month, day, lowest and highest temperature,
 * rain, wind and pressure. Days are drawn at random, so every block holds its share of each month.
 */
final class Weather implements Generator {
  private static final long FIRST_DAY = LocalDate.of(2000, 1, 1).toEpochDay();
  private static final long END_DAY = LocalDate.of(2020, 1, 1).toEpochDay();

  @Override
  public void write(Part part, OutputStream out) throws IOException {
    Generator.lines(part.bytes(), out, line -> appendReading(line, part.random()));
  }

  private static void appendReading(StringBuilder line, SplittableRandom random) {
    LocalDate day = LocalDate.ofEpochDay(random.nextLong(FIRST_DAY, END_DAY));
    line.append("ST").append(random.nextInt(100_000, 110_000));
    line.append(',').append(day.getYear());
    line.append(',').append(day.getMonthValue());
    line.append(',').append(day.getDayOfMonth());
    int lowest = random.nextInt(-60, 60) + 180 - 35 * Math.abs(day.getMonthValue() - 7);
    appendTenths(line, lowest);
    appendTenths(line, lowest + random.nextInt(10, 150));
    appendTenths(line, Math.max(0, random.nextInt(-400, 250)));
    appendTenths(line, random.nextInt(200));
    appendTenths(line, random.nextInt(9_800, 10_400));
  }

  private static void appendTenths(StringBuilder line, int tenths) {
    int size = Math.abs(tenths);
    line.append(tenths < 0 ? ",-" : ",").append(size / 10).append('.').append(size % 10);
  }
}
