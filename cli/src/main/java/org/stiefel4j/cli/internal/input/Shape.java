package org.stiefel4j.cli.internal.input;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The value of {@code --shape}. */
public record Shape(int rows, int columns) {
  public static Shape parse(String text) {
    Matcher matcher = Pattern.compile("([0-9]{1,9})[xX×]([0-9]{1,9})").matcher(text.strip());
    if (!matcher.matches()) {
      throw new BadInput("--shape takes rows and columns, as in 64x5; got '%s'.", text);
    }
    return new Shape(Integer.parseInt(matcher.group(1)), Integer.parseInt(matcher.group(2)));
  }
}
