package org.stiefel4j;

/** Bad input that has a remedy. The message names Java's, and the note leaves it to the caller. */
public final class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final Note note;

  InputException(Symptom symptom, String text, String remedy) {
    super(remedy.isEmpty() ? text : text + " " + remedy);
    note = new Note(symptom, text, "");
  }

  /** Returns what is wrong, without a remedy. */
  public Note note() {
    return note;
  }
}
