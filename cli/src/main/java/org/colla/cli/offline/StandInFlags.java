package org.colla.cli.offline;

import org.colla.cli.io.Failure;
import org.colla.listener.Manner;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The flags that give the stand-in rubato and mistakes. */
public final class StandInFlags {
  @Option(
      names = "--rubato",
      paramLabel = "SHARE",
      converter = Share.class,
      description = "How far the stand-in's tempo usually strays: 0.1 is a tenth. Default: 0.")
  private double rubato;

  @Option(
      names = "--missed",
      paramLabel = "SHARE",
      converter = Share.class,
      description = "The share of events that the stand-in leaves out. Default: 0.")
  private double missed;

  @Option(
      names = "--wrong",
      paramLabel = "SHARE",
      converter = Share.class,
      description = "The share of notes that the stand-in gets wrong. Default: 0.")
  private double wrong;

  /** Refuses the flags, with this advice, if no stand-in plays. */
  public Manner manner(boolean plays, String advice) {
    Manner manner = new Manner(rubato, missed, wrong);
    if (!plays && !manner.equals(Manner.PERFECT)) {
      throw Failure.wrongCall("--rubato, --missed and --wrong are for the stand-in; " + advice);
    }
    return manner;
  }

  static final class Share implements ITypeConverter<Double> {
    @Override
    public Double convert(String word) {
      double share = word.matches("\\d+\\.?\\d*|\\.\\d+") ? Double.parseDouble(word) : Double.NaN;
      if (!(share <= 1)) {
        throw new TypeConversionException("expected a number from 0 to 1, as in 0.05, not " + word);
      }
      return share;
    }
  }
}
