package org.colla.syntax.scanner;

import org.colla.syntax.source.ExpandedText;
import org.colla.syntax.source.Word;

/**
 * Takes the commas of one list, and warns of those that may be decimal commas. {@code [0,5]} is
 * ambiguous, but {@code [1, 0,5]} and {@code [0,05]} most likely hold a decimal.
 */
public final class DecimalCommaCheck {
  private final Scanner in;
  private boolean spaced;

  /** The index of a comma between two integers that is not yet reported, or -1. */
  private int suspectComma = -1;

  public DecimalCommaCheck(Scanner in) {
    this.in = in;
  }

  /** Takes a comma on this line or a later one, and returns false if none is next. */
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

  /** Whether the comma joins exactly two integers. {@code 1,2,3} is surely a list. */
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
