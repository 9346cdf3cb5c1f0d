package elli.tools.reader;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.charset.UnsupportedCharsetException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.output.DeferredFileOutputStream;
import org.apache.commons.lang3.StringUtils;
import org.mozilla.universalchardet.UniversalDetector;

/** A file or a pipe, perhaps packed with gzip, that can be read more than once. */
record Input(String name, IOSupplier<InputStream> stored) {
  /** A Java string holds this many characters of any script. */
  static final int MAX_BYTES = 1_000_000_000;

  /** A longer pipe waits in a temporary file. */
  private static final int HELD_BYTES = 1 << 25;

  private static final Map<String, String> FOREIGN_FORMATS =
      Map.of(
          "PK\3\4.*", "a zip archive or a workbook. Unpack it, or save the sheet as CSV.",
          "\u00d0\u00cf\u0011\u00e0.*", "an Excel workbook. Save the sheet as CSV.",
          "(BZh91AY|\u00fd7zXZ).*", "compressed with bzip2 or xz. Unpack it first.",
          "%PDF-.*", "a PDF document. Export the edges as CSV.");

  static Input of(Path file) throws IOException {
    if (Files.isRegularFile(file)) {
      return new Input(file.toString(), () -> Files.newInputStream(file));
    }
    try (InputStream pipe = Files.newInputStream(file)) {
      return of(pipe, file.toString());
    }
  }

  static Input of(InputStream pipe, String name) throws IOException {
    DeferredFileOutputStream held =
        DeferredFileOutputStream.builder().setThreshold(HELD_BYTES).setPrefix("elli").get();
    try (held) {
      IOUtils.copyLarge(pipe, held, 0, MAX_BYTES + 1L);
    } finally {
      Optional.ofNullable(held.getFile()).ifPresent(File::deleteOnExit);
    }
    return new Input(name, held::toInputStream);
  }

  /** The unpacked bytes. */
  InputStream open() throws IOException {
    InputStream bytes = new BufferedInputStream(stored.get());
    bytes.mark(2);
    boolean packed = (bytes.read() | bytes.read() << 8) == GZIPInputStream.GZIP_MAGIC;
    bytes.reset();
    return packed ? new GZIPInputStream(bytes, 1 << 16) : bytes;
  }

  /** Counts the unpacked bytes without holding them, and refuses more than {@code allowed}. */
  long measure(long allowed) throws IOException {
    try (InputStream bytes = open()) {
      long size = IOUtils.skip(bytes, allowed + 1);
      if (size > allowed) {
        throw new Problem("this is over 1 GB of text. Import it into a Neo4j server instead.");
      }
      return size;
    } catch (ZipException | EOFException e) {
      throw new Problem("the gzip data is cut short or damaged. Download or pack it again.");
    }
  }

  /** The text, with lines that end in LF. */
  String text(Draft draft) throws IOException {
    byte[] bytes;
    try (InputStream unpacked = open()) {
      bytes = unpacked.readAllBytes();
    }
    String opening = new String(bytes, 0, Math.min(bytes.length, 8), StandardCharsets.ISO_8859_1);
    for (Map.Entry<String, String> format : FOREIGN_FORMATS.entrySet()) {
      if (opening.matches("(?s)" + format.getKey())) {
        throw new Problem("this is " + format.getValue());
      }
    }
    Charset given = draft.options.encoding;
    String encoding =
        given == null
            ? UniversalDetector.detectCharset(new ByteArrayInputStream(bytes))
            : given.name();
    String text = decode(bytes, Objects.requireNonNullElse(encoding, "UTF-8"));
    if (given == null && encoding != null && !encoding.matches("UTF.*|US-ASCII")) {
      draft.note("%s seems to be in %s. --encoding names another.", fileName(), encoding);
    }
    return text.replace("\r\n", "\n").replace('\r', '\n').replace("\ufeff", "");
  }

  private static String decode(byte[] bytes, String encoding) {
    try {
      CharsetDecoder strict = Charset.forName(encoding).newDecoder();
      String text =
          IOUtils.toString(new InputStreamReader(new ByteArrayInputStream(bytes), strict));
      if (StringUtils.countMatches(StringUtils.left(text, 1024), '\0')
          <= Math.min(text.length(), 1024) / 4) {
        return text;
      }
    } catch (IOException | UnsupportedCharsetException invalid) {
      // The message below says so.
    }
    throw new Problem(
        "this is not text in %s. Save it as UTF-8, or name its encoding, as in --encoding"
            + " UTF-16LE.",
        encoding);
  }

  String fileName() {
    return FilenameUtils.getName(name);
  }
}
