package org.stiefel4j;

/** Bad input that has a remedy. The message names Java's, and the note leaves it to the caller. */
public final class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final Note note;
  private final String remedy;

  InputException(Symptom symptom, String text, String remedy) {
    super(remedy.isEmpty() ? text : text + " " + remedy);
    note = new Note(symptom, text, "");
    this.remedy = remedy;
  }

  /**
   * Returns the same refusal, with the name of what it is about in front.
   *
   * @param name what the user calls the input
   * @param refusal what was thrown for it
   */
  public static IllegalArgumentException naming(String name, IllegalArgumentException refusal) {
    return refusal instanceof InputException known
        ? new InputException(known.note.symptom(), name + ": " + known.note.text(), known.remedy)
        : new IllegalArgumentException(name + ": " + refusal.getMessage(), refusal.getCause());
  }

  /** Returns what is wrong, without a remedy. */
  public Note note() {
    return note;
  }
}
