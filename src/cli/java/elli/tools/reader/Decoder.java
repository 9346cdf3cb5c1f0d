package elli.tools.reader;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.jspecify.annotations.Nullable;

/** Turns a file's bytes into text whose lines end in LF. */
final class Decoder {
  /** A Java string holds this many characters of any script. */
  private static final int MAX_BYTES = 1_000_000_000;

  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final String GZIP = "\u001f\u008b";
  private static final Map<String, String> FOREIGN_FORMATS =
      Map.of(
          "PK\u0003\u0004", "a zip archive or a workbook. Unpack it, or save the sheet as CSV.",
          "\u00d0\u00cf\u0011\u00e0", "an Excel workbook. Save the sheet as CSV.",
          "BZh91AY", "compressed with bzip2. Unpack it first.",
          "\u00fd7zXZ", "compressed with xz. Unpack it first.",
          "%PDF-", "a PDF document. Export the edges as CSV.");

  /** Words of a Western language have accented letters here and there, not four in a row. */
  private static final Pattern OTHER_SCRIPT = Pattern.compile("[^\\p{ASCII}]{4}");

  /** A Latin, Greek or Cyrillic letter in UTF-8, seen through ISO 8859-1. */
  private static final Pattern UTF_8_LETTER = Pattern.compile("[\u00c3-\u00d1][\u0080-\u00bf]");

  private static final Pattern XML_ENCODING =
      Pattern.compile("<\\?xml[^>]*encoding=[\"']((?!(?i)utf)\\w[-\\w]*)");

  private Decoder() {}

  static String decode(InputStream input, @Nullable Charset declared, Consumer<String> notes)
      throws IOException {
    byte[] bytes = readAll(input);
    if (startsWith(bytes, GZIP)) {
      try (InputStream unpacked = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
        bytes = readAll(unpacked);
      } catch (IOException e) {
        throw new Problem("the gzip data is cut short or damaged. Download or pack it again.");
      }
    }
    for (Map.Entry<String, String> format : FOREIGN_FORMATS.entrySet()) {
      if (startsWith(bytes, format.getKey())) {
        throw new Problem("this is " + format.getValue());
      }
    }
    Charset marked = markedEncoding(bytes);
    Charset known = marked != null ? marked : declared != null ? declared : xmlEncoding(bytes);
    String text = known == null ? unmarked(bytes, notes) : strictly(bytes, known);
    return unixLines(text).replace("\ufeff", "");
  }

  private static byte[] readAll(InputStream input) throws IOException {
    byte[] bytes = input.readNBytes(MAX_BYTES + 1);
    if (bytes.length > MAX_BYTES) {
      throw new Problem("it holds over 1 GB of text. Import it into a Neo4j server instead.");
    }
    return bytes;
  }

  private static boolean startsWith(byte[] bytes, String magic) {
    return new String(bytes, 0, Math.min(bytes.length, magic.length()), ISO_8859_1).equals(magic);
  }

  /** The encoding of a byte-order mark, or UTF-16 if every other byte at the start is zero. */
  private static @Nullable Charset markedEncoding(byte[] bytes) throws IOException {
    try (BOMInputStream marked =
        BOMInputStream.builder()
            .setInputStream(new ByteArrayInputStream(bytes))
            .setByteOrderMarks(
                ByteOrderMark.UTF_8,
                ByteOrderMark.UTF_16LE,
                ByteOrderMark.UTF_16BE,
                ByteOrderMark.UTF_32LE,
                ByteOrderMark.UTF_32BE)
            .get()) {
      if (marked.hasBOM()) {
        return Charset.forName(marked.getBOMCharsetName());
      }
    }
    int sample = Math.min(bytes.length, 1024);
    int[] zeros = new int[2];
    for (int i = 0; i < sample; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if (Math.max(zeros[0], zeros[1]) > sample / 4 && Math.min(zeros[0], zeros[1]) == 0) {
      return zeros[0] == 0 ? UTF_16LE : UTF_16BE;
    }
    return null;
  }

  /** What an XML declaration names, unless that is Unicode, which shows in the bytes. */
  private static @Nullable Charset xmlEncoding(byte[] bytes) {
    Matcher name =
        XML_ENCODING.matcher(new String(bytes, 0, Math.min(bytes.length, 100), ISO_8859_1));
    return name.lookingAt() && Charset.isSupported(name.group(1))
        ? Charset.forName(name.group(1))
        : null;
  }

  private static String unmarked(byte[] bytes, Consumer<String> notes) {
    try {
      return strictly(bytes, UTF_8);
    } catch (Problem notUtf8) {
      String raw = new String(bytes, ISO_8859_1);
      if (raw.indexOf('\0') >= 0) {
        throw new Problem("this is not a text file. Export the edges as CSV.");
      }
      if (UTF_8_LETTER.matcher(raw).find() || OTHER_SCRIPT.matcher(raw).find()) {
        throw notUtf8;
      }
      notes.accept(
          "The file is not UTF-8, so it was read as Windows-1252. --encoding names another.");
      return strictly(bytes, WINDOWS_1252);
    }
  }

  private static String strictly(byte[] bytes, Charset encoding) {
    // This is several times as quick as a decoder, and puts a mark wherever the bytes are not
    // valid.
    String lenient = new String(bytes, encoding);
    if (lenient.indexOf('\ufffd') < 0) {
      return lenient;
    }
    CharsetDecoder decoder = encoding.newDecoder();
    CharBuffer text =
        CharBuffer.allocate((int) (bytes.length * (double) decoder.maxCharsPerByte()));
    boolean failed = decoder.decode(ByteBuffer.wrap(bytes), text, true).isError();
    String decoded = text.flip().toString();
    if (failed) {
      throw new Problem(
          1 + unixLines(decoded).chars().filter(c -> c == '\n').count(),
          "the text is not valid "
              + encoding.name()
              + ". Save the file as UTF-8, or name its encoding, as in --encoding windows-1251.");
    }
    return decoded;
  }

  private static String unixLines(String text) {
    return text.replace("\r\n", "\n").replace('\r', '\n');
  }
}
