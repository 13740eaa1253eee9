package org.colla.audio;

/**
 * The listener's fitted constants. {@code ./bench listening --fit} searches for better ones. A fit
 * is the correlation of a spectrum with an event's template, and a nat is a unit of log likelihood.
 *
 * @param longWindow seconds of sound behind the low bands
 * @param shortWindow seconds of sound behind the high bands
 * @param windowFall seconds over which a window closes; the shorter, the sooner a note shows
 * @param crossover hertz at which the short window takes over
 * @param tilt the power of the frequency by which high bands are raised
 * @param knee the share of the loudest band above which magnitudes are compressed
 * @param quiet the share of the recent level under which a sound counts for less
 * @param riseLag seconds over which the fast rise of the spectrum is measured
 * @param slowLag seconds over which its slow rise is measured
 * @param riseMargin the factor by which a band must grow to count as rising
 * @param peakWidth the standard deviation of a partial, in bands
 * @param rolloff the power of its number by which a partial is weaker than the first
 * @param ringing the weight of the event before in the sound of an event
 * @param tiedWeight the weight of a held note against a new one
 * @param contrast how much of the event before is taken out of the expected rise
 * @param fitWeight nats a frame for each unit of fit
 * @param otherFit the fit that is granted to silence, noise and sounds that are not in the score
 * @param overlap the share of the fit of the event before that an attack may keep
 * @param attack seconds for which a new event must rise
 * @param release seconds up to which it may go on rising fast
 * @param riseWeight nats a frame for each unit of the root of the fast rise
 * @param riseThreshold the root of the fast rise from which it speaks for an attack
 * @param slowWeight nats a frame for each unit of the root of the slow rise
 * @param slowThreshold the root of the slow rise from which it speaks for a new event
 * @param steadiness the log-logistic shape of a usual duration; the higher, the more exact
 * @param freedom the share of durations that are far from what is written
 * @param shortest seconds that a grace note is expected to last
 * @param tempoMemory seconds of music over which the tempo is averaged
 * @param omission the probability that an event is left out
 * @param certainty the probability from which the next event is reported
 * @param audibleFit the fit under which nothing is reported
 * @param searchMargin nats by which a distant place must lead before it is tried
 * @param vibrato the share of its neighbours' past magnitudes that a rising band must pass
 * @param bassCut hertz under which instruments radiate little
 * @param flattening the share of its local mean that is taken out of a template
 * @param unrest how much the usual rise of the last second lifts both thresholds
 * @param repeatEase the factor on both thresholds for an event that repeats the pitches before it
 * @param softest the most nats a frame that an attack loses for not rising
 * @param fitCurve how much less a unit of fit counts near 1 than near 0
 * @param swell the share of a rise in its own pitches that a sounding event explains
 * @param surest the most nats a frame that a rise gains
 * @param doubt the probability of error under which an event is reported past an unheard one
 * @param firstFit the fit from which the first event counts as heard
 * @param noisy the share of a spectrum that stands out from its local mean, up to which it is noise
 * @param pitched the same share, from which it counts in full
 */
public record AudioConstants(
    double longWindow,
    double shortWindow,
    double windowFall,
    double crossover,
    double tilt,
    double knee,
    double quiet,
    double riseLag,
    double slowLag,
    double riseMargin,
    double peakWidth,
    double rolloff,
    double ringing,
    double tiedWeight,
    double contrast,
    double fitWeight,
    double otherFit,
    double overlap,
    double attack,
    double release,
    double riseWeight,
    double riseThreshold,
    double slowWeight,
    double slowThreshold,
    double steadiness,
    double freedom,
    double shortest,
    double tempoMemory,
    double omission,
    double certainty,
    double audibleFit,
    double searchMargin,
    double vibrato,
    double bassCut,
    double flattening,
    double unrest,
    double repeatEase,
    double softest,
    double fitCurve,
    double swell,
    double surest,
    double doubt,
    double firstFit,
    double noisy,
    double pitched) {
  public static final AudioConstants FITTED =
      new AudioConstants(
          /* longWindow= */ 0.0640,
          /* shortWindow= */ 0.0440,
          /* windowFall= */ 0.00800,
          /* crossover= */ 600,
          /* tilt= */ 0.150,
          /* knee= */ 0.0483,
          /* quiet= */ 0.399,
          /* riseLag= */ 0.0233,
          /* slowLag= */ 0.0998,
          /* riseMargin= */ 1.27,
          /* peakWidth= */ 0.790,
          /* rolloff= */ 0.358,
          /* ringing= */ 0.0599,
          /* tiedWeight= */ 1.27,
          /* contrast= */ 1.14,
          /* fitWeight= */ 3.81,
          /* otherFit= */ 0.101,
          /* overlap= */ 0.599,
          /* attack= */ 0.0362,
          /* release= */ 0.0633,
          /* riseWeight= */ 9.61,
          /* riseThreshold= */ 0.0465,
          /* slowWeight= */ 1.01,
          /* slowThreshold= */ 0.175,
          /* steadiness= */ 10.9,
          /* freedom= */ 0.0693,
          /* shortest= */ 0.0462,
          /* tempoMemory= */ 5.53,
          /* omission= */ 0.000137,
          /* certainty= */ 0.668,
          /* audibleFit= */ 0.0900,
          /* searchMargin= */ 7.00,
          /* vibrato= */ 1.04,
          /* bassCut= */ 34.6,
          /* flattening= */ 0.877,
          /* unrest= */ 0.112,
          /* repeatEase= */ 0.829,
          /* softest= */ 2.08,
          /* fitCurve= */ 1.17,
          /* swell= */ 0.284,
          /* surest= */ 2.56,
          /* doubt= */ 0.00271,
          /* firstFit= */ 0.150,
          /* noisy= */ 0.300,
          /* pitched= */ 0.450);
}
