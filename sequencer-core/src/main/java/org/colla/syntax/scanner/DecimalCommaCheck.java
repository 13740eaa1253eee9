package org.colla.syntax.scanner;

import org.colla.syntax.source.ExpandedText;
import org.colla.syntax.source.Word;

/**
 * The commas of one list. Nothing tells whether {@code [0,5]} is one number or two, but {@code [1,
 * 0,5]} and {@code [0,05]} were most likely meant to hold a decimal.
 */
public final class DecimalCommaCheck {
  private final Scanner in;
  private boolean spaced;

  /** Where one stands between two whole numbers, until that has been told; else -1. */
  private int suspectComma = -1;

  public DecimalCommaCheck(Scanner in) {
    this.in = in;
  }

  /** Takes the next one, on this line or a later one. */
  public boolean take() {
    if (!in.takeBelow(",")) {
      return false;
    }
    int comma = in.at - 1;
    spaced |= in.ahead(0) <= ' ';
    boolean padded = false;
    if (separatesTwoIntegers(comma)) {
      suspectComma = comma;
      padded = in.ahead(0) == '0' && Word.isDigit(in.ahead(1));
    }
    if (suspectComma >= 0 && (spaced || padded)) {
      in.findings.warning(
          in.expanded.span(suspectComma, suspectComma + 1),
          "this comma parts two items; if it is a decimal comma, write a point, and if not, put a"
              + " space after it");
      suspectComma = -1;
    }
    return true;
  }

  /** Two and no more: {@code 1,2,3} is a row. */
  private boolean separatesTwoIntegers(int comma) {
    ExpandedText text = in.expanded;
    int before = comma - 1;
    int after = comma + 1;
    while (Word.isDigit(text.at(before))) {
      before--;
    }
    while (Word.isDigit(text.at(after))) {
      after++;
    }
    return before < comma - 1
        && after > comma + 1
        && !Word.isNamePart(text.at(before))
        && "$.,/".indexOf(text.at(before)) < 0
        && "./".indexOf(text.at(after)) < 0
        && !(text.at(after) == ',' && text.at(after + 1) > ' ');
  }
}
