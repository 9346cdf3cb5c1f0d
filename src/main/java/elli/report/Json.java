package elli.report;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Writes JSON that is inert inside an HTML script element. A plugin cannot count on the server's
 * JSON library, and writing needs too little to bundle one.
 */
final class Json {
  private Json() {}

  /** Appends maps, lists, booleans and finite numbers as they are, and anything else as text. */
  static void append(StringBuilder out, Object value) {
    if (value instanceof Map<?, ?> map) {
      String before = "";
      out.append('{');
      for (Map.Entry<?, ?> entry : new TreeMap<>(map).entrySet()) {
        append(out.append(before), entry.getKey());
        append(out.append(':'), entry.getValue());
        before = ",";
      }
      out.append('}');
    } else if (value instanceof List<?> list) {
      String before = "";
      out.append('[');
      for (Object item : list) {
        append(out.append(before), item);
        before = ",";
      }
      out.append(']');
    } else if (value instanceof int[] numbers) {
      append(out, Arrays.stream(numbers).boxed().toList());
    } else if (value instanceof Double number && number == number.longValue()) {
      out.append(number.longValue());
    } else if (value instanceof Number || value instanceof Boolean) {
      out.append(value);
    } else {
      appendText(out, value.toString());
    }
  }

  private static void appendText(StringBuilder out, String text) {
    out.append('"');
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || Character.isSurrogate(c) || "\"\\<".indexOf(c) >= 0) {
        out.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        out.append(c);
      }
    }
    out.append('"');
  }
}
