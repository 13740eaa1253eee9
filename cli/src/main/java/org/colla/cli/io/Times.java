package org.colla.cli.io;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.colla.time.Seconds;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** The converters for flags that take a time. */
public final class Times {
  private static final Pattern TIME = Pattern.compile("(\\d{1,12}(?:\\.\\d*)?|\\.\\d+)(us|ms|s|)");

  private Times() {}

  /** A time with its unit. Only 0 needs no unit. */
  public static final class WithUnit implements ITypeConverter<Seconds> {
    @Override
    public Seconds convert(String word) {
      return read(word, /* needsUnit= */ true, "a time such as 2ms or 0.5s");
    }
  }

  /** A time with its unit, or {@code off} for no limit. */
  public static final class OrOff implements ITypeConverter<Seconds> {
    @Override
    public Seconds convert(String word) {
      return word.equals("off")
          ? Seconds.NEVER
          : read(word, /* needsUnit= */ true, "off, or a time such as 100ms or 0.5s");
    }
  }

  /** A time in seconds, unless it has another unit. */
  public static final class InSeconds implements ITypeConverter<Seconds> {
    @Override
    public Seconds convert(String word) {
      return read(word, /* needsUnit= */ false, "a number of seconds");
    }
  }

  private static Seconds read(String word, boolean needsUnit, String wanted) {
    Matcher time = TIME.matcher(word);
    if (time.matches()) {
      double number = Double.parseDouble(time.group(1));
      String unit = time.group(2);
      if (!needsUnit || number == 0 || !unit.isEmpty()) {
        return new Seconds(number / (unit.equals("us") ? 1e6 : unit.equals("ms") ? 1e3 : 1));
      }
    }
    throw new TypeConversionException("'" + word + "' is not " + wanted);
  }
}
