package org.colla.syntax;

/**
 * The commas of one list. Nothing tells whether {@code [0,5]} is one number or two, but {@code [1,
 * 0,5]} and {@code [0,05]} were most likely meant to hold a decimal.
 */
final class DecimalCommaCheck {
  private final Scanner in;
  private boolean spaced;

  /** Where one stands between two whole numbers, until that has been told; else -1. */
  private int doubtful = -1;

  DecimalCommaCheck(Scanner in) {
    this.in = in;
  }

  /** Takes the next one, on this line or a later one. */
  boolean take() {
    if (!in.takeBelow(",")) {
      return false;
    }
    int comma = in.at - 1;
    spaced |= in.ahead(0) <= ' ';
    boolean padded = false;
    if (partsWholeNumbers(comma)) {
      doubtful = comma;
      padded = in.ahead(0) == '0' && Word.isDigit(in.ahead(1));
    }
    if (doubtful >= 0 && (spaced || padded)) {
      in.findings.warning(
          in.expanded.span(doubtful, doubtful + 1),
          "this comma parts two items; if it is a decimal comma, write a point, and if not, put a"
              + " space after it");
      doubtful = -1;
    }
    return true;
  }

  /** Two and no more: {@code 1,2,3} is a row. */
  private boolean partsWholeNumbers(int comma) {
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
