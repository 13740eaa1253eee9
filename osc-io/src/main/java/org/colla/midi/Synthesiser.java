package org.colla.midi;

import java.io.File;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.Line;
import javax.sound.sampled.SourceDataLine;

/** The JDK's built-in synthesiser. It uses the system's soundbank, or else makes a plain one. */
public final class Synthesiser {
  /** Its name among the MIDI outputs. */
  public static final String NAME = "Gervill";

  /** Held, because a logger that is collected forgets its level. */
  private static final Logger PREFERENCES = Logger.getLogger("java.util.prefs");

  private Synthesiser() {}

  public static boolean hasASpeaker() {
    return AudioSystem.isLineSupported(new Line.Info(SourceDataLine.class));
  }

  /** Stops it from logging about its preferences, and from creating a missing home folder. */
  public static void prepare() {
    PREFERENCES.setLevel(Level.OFF);
    File home = new File(System.getProperty("user.home", ""));
    if (!home.isAbsolute() || !home.isDirectory()) {
      // It would cache its soundbank in a folder named "?". Below a plain file it can make none.
      System.setProperty("user.home", System.getProperty("java.home") + "/lib/modules/home");
    }
  }
}
