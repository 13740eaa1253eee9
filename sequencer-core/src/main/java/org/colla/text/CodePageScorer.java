package org.colla.text;

import java.util.regex.Pattern;

/** Scores how usual a character is among its neighbours in Western European text. */
final class CodePageScorer {
  private static final String ACCENTS = "éèàçêùâîôûëïüöäßñáíóúòìãõåøæœ";
  private static final String CAPITALS = "ÀÂÄÅÆÇÈÊÎÔÖØÜÑÁÍÓÚŒ";
  private static final String SIGNS = "€£§©®™±µ×÷½¼¾²³•¡¿≤≥≠≈π";

  /** Matches "don’t" and "l’arc". Any other apostrophe may be Mac Roman's í, as in "día". */
  private static final Pattern APOSTROPHE =
      Pattern.compile(
          "(?si).\\p{L}’(?:[stdm]\\P{L}.|(?:ll|re|ve)\\P{L})"
              + "|(?:\\P{L}[cdjlmnst]|qu)’(?:[aeiouhéèêâîô]\\p{L}{2}|(?:il|un|en|on|ai).)");

  private CodePageScorer() {}

  /**
   * Returns about 3 for a usual character, and 0 for an unusual one.
   *
   * @param around six characters, of which the third is scored
   */
  static int points(String around) {
    char before = around.charAt(1);
    char c = around.charAt(2);
    char after = around.charAt(3);
    boolean follows = Character.isLetter(before);
    boolean leads = Character.isLetter(after);
    // In Japanese text every second byte is the same, and Mac Roman reads it as a capital.
    if (Character.isUpperCase(c) && (around.charAt(0) == c || around.charAt(4) == c)) {
      return 0;
    }
    if (Character.isLetter(c) && c != 'º' && c != 'ª' && c != 'µ') {
      return before > '~' && after > '~' && follows && leads ? 0 : letter(before, c, after);
    }
    return switch (c) {
      case '\uFFFD' -> -4;
      case '\u00A0' -> 3;
      case '“', '‘', '«', '„' -> !follows ? 3 : leads ? 0 : 1;
      case '”', '»' -> !leads ? 3 : follows ? 0 : 2;
      case '·' -> before == 'l' && after == 'l' ? 3 : 1;
      case '’' -> APOSTROPHE.matcher(around).matches() ? 4 : !follows ? 1 : leads ? 2 : 3;
      case '–', '—' -> leads && follows ? 1 : leads || follows ? 2 : 3;
      case '…' -> leads ? 1 : 3;
      case '°', 'º', 'ª' -> Character.isDigit(before) || "nN.".indexOf(before) >= 0 ? 3 : 1;
      default -> SIGNS.indexOf(c) >= 0 && !(follows && leads) ? 2 : 0;
    };
  }

  private static int letter(char before, char c, char after) {
    boolean inWord = Character.isLetter(before) || Character.isLetter(after);
    if (ACCENTS.indexOf(c) >= 0) {
      boolean inCapitals = Character.isUpperCase(after);
      return inWord ? (inCapitals ? 1 : 3) : "àèéå".indexOf(c) >= 0 ? 3 : 0;
    }
    if (!Character.isUpperCase(c)
        || Character.isLowerCase(before)
        || (c == 'Ê' && (before == c || after == c))) {
      return 0;
    }
    if (!inWord) {
      return c == 'À' || c == 'È' ? 2 : 0;
    }
    return c == 'É' ? 3 : CAPITALS.indexOf(c) >= 0 ? 2 : 1;
  }
}
