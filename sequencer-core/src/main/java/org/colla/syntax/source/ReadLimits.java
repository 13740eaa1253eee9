package org.colla.syntax.source;

/** The reader's limits: far above what real pieces need, yet low enough to fail quickly. */
public final class ReadLimits {
  /** The size of one file, in megabytes. It holds {@link #CHARACTERS} characters in UTF-16. */
  public static final int LARGEST_MB = 32;

  /** Characters in a score, with its inserted files and each macro's expansion. */
  static final int CHARACTERS = 16_000_000;

  /** Words, numbers and other nodes in the tree, which then fits a heap of 256 MB. */
  public static final int NODES = 2_500_000;

  /** Levels of the tree: a brace or a bracket counts two, and an operator in a chain one. */
  public static final int NESTING = 400;

  /** Macros within macros, and inserted files within inserted files. */
  static final int EXPANSION_DEPTH = 64;

  static final int INSERTS = 10_000;
  static final int PARAMETERS = 256;
  static final int FINDINGS = 500;

  private ReadLimits() {}
}
