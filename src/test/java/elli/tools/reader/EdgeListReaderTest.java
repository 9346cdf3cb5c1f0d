package elli.tools.reader;

import static elli.tools.reader.Reading.edges;
import static elli.tools.reader.Reading.read;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import elli.testing.Shared;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class EdgeListReaderTest {
  private static final String CLEAN = "source,target,weight\nZoë,Bob,1.5\nBob,Cy,1200\nCy,Zoë,3\n";
  private static final List<String> EDGES = List.of("Zoë|Bob|1.5", "Bob|Cy|1200.0", "Cy|Zoë|3.0");

  static Stream<String> formsOfOneFile() {
    String bare = CLEAN.substring(CLEAN.indexOf('\n') + 1);
    return Stream.of(
        CLEAN,
        bare,
        CLEAN.strip(),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(",", "\t"),
        bare.replace(",", "\t"),
        CLEAN.replace(",", "|"),
        CLEAN.replace(",", " , "),
        CLEAN.replace(",", "   "),
        bare.replace(",", " "),
        bare.replace(",", " ").replace('.', ','),
        CLEAN.replace(',', ';').replace('.', ','),
        bare.replace(',', ';').replace('.', ',').replace("1200", "1.200,0").replace("3", "3,0"),
        CLEAN.replace("1200", "\"1,200\""),
        CLEAN.replace("1200", "1.2E+3"),
        CLEAN.replaceAll("([^,\n]+)", "\"$1\""),
        CLEAN.replace("\n", ",\n") + ",,,\n",
        CLEAN.replace("\n", "\n\n  \n"),
        CLEAN.replaceFirst("ë", "e\u0308"),
        "SOURCE,Target,WEIGHT\n" + bare,
        "Person A,Person B,Weight\n" + bare,
        "wer,wen,weight\n" + bare,
        "# from,to,weight\n" + bare,
        "# it's \"odd\n% so, is, this\n" + CLEAN.replace("Bob,Cy", "% later\nBob,Cy") + "# end",
        "Friends, March 2024\n\n" + CLEAN,
        "Friends of ours\n\n" + bare,
        "sep=;\n" + bare.replace(',', ';'),
        "```csv\n" + CLEAN + "```\n",
        CLEAN.replace("Cy,Zoë", "source,target,weight\nCy,Zoë"),
        "Source,Target,Type,weight,book\n"
            + "Zoë,Bob,Undirected,1.5,1\n"
            + "Bob,Cy,\"a\n"
            + "% b\",1200,1\n"
            + "Cy,Zoë,,3,\n",
        ",weight,to,from\n0,1.5,Bob,Zoë\n1,1200,Cy,Bob\n2,3,Zoë,Cy\n",
        "id,person,friend,weight\n1,Zoë,Bob,1.5\n2,Bob,Cy,1200\n3,Cy,Zoë,3\n",
        "Zoë Bob {'weight': 1.5}\nBob Cy {'a': 1, 'weight': 1200}\nCy Zoë {'weight': 3}\n",
        "Zoë Bob 1.5 # since school\n  Bob\tCy 1200\nCy Zoë 3\n");
  }

  @ParameterizedTest
  @MethodSource("formsOfOneFile")
  void readsEveryFormAsTheCleanFile(String text) {
    assertThat(edges(read(text))).isEqualTo(EDGES);
  }

  @Test
  void keepsApartNumbersThatAreWrittenDifferently() {
    FileGraph file = read("from,to\n7,007\n0,00\n999999,1000000\n007,0\n1000000,7\n");
    assertThat(file.names()).containsExactly("7", "007", "0", "00", "999999", "1000000");
    assertThat(file.sources()).containsExactly(0, 2, 4, 1, 5);
    assertThat(file.targets()).containsExactly(1, 3, 5, 2, 0);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-32LE,true",
    "windows-1252,false"
  })
  void decodesWhatWindowsSaves(String encoding, boolean marked) throws IOException {
    byte[] bytes = ((marked ? "\ufeff" : "") + CLEAN).getBytes(Charset.forName(encoding));
    assertThat(edges(read(bytes))).isEqualTo(EDGES);
    assertThat(edges(read(gzip(bytes)))).isEqualTo(EDGES);
    assertThat(read(bytes).notes().toString().contains("WINDOWS-1252"))
        .isEqualTo(encoding.startsWith("windows"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"Ray, Jo\",\"Di Li\"\n\"Di Li\",Al\n",
        "Ray, Jo;Di Li\nDi Li;Al\n",
        "Ray, Jo\tDi Li\nDi Li\tAl\n",
        "\"Ray, Jo\" \"Di Li\"\n\"Di Li\" Al\n"
      })
  void keepsSeparatorsInsideNames(String text) {
    assertThat(edges(read(text))).containsExactly("Ray, Jo|Di Li", "Di Li|Al");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 2\n2 3\n",
        "a,b\n1,2\n2,3\n",
        "1,2.0\n2,3.0\n",
        "1,2e+00\n2,3.000000000000000000e+00\n",
        "1\t2\n2 3\n",
        "Flights from Oslo to Rome\n1 2\n2 3\n",
        "%%MatrixMarket matrix coordinate pattern\n3 3 2\n1 2\n2 3\n",
        "# source target time\n1 2 5\n2 3 6\n"
      })
  void readsNumberedNodes(String text) {
    assertThat(edges(read(text))).containsExactly("1|2", "2|3");
  }

  @Test
  void writesOutANumberInScientificNotationOnlyAmongNumbers() {
    assertThat(edges(read("from,to\n1e+05,0\n0E+00,100000\n")))
        .containsExactly("100000|0", "0|100000");
    assertThat(edges(read("from,to\n1e+05,Bo\n"))).containsExactly("1e+05|Bo");
  }

  @Test
  void takesTheSeparatorOfANodeTableFromItsHeader() {
    assertThat(read("name,v\na,1;2\nb,3;4\n", "--format", "nodes").names())
        .containsExactly("a", "b");
  }

  @Test
  void keepsTheSidesOfABipartiteFileApart() {
    assertThat(edges(read("% bip unweighted\n1 1\n1 2\n")))
        .containsExactly("left 1|right 1", "left 1|right 2");
    assertThat(edges(read("%%MatrixMarket matrix coordinate pattern\n1 2 1\n1 1\n")))
        .containsExactly("left 1|right 1");
  }

  static Stream<Arguments> ambiguousFiles() {
    return Stream.of(
        arguments("a;b;1,234\nb;c;2\n", "line 1", "--decimal comma", "a|b|1.234"),
        arguments("a;b;2\nb;c;1.234\n", "line 2", "--decimal point", "a|b|2.0"),
        arguments("Ann,Bob\nCy,Di\nDi,Ed\n", "line 1", "--no-header", "Ann|Bob"),
        arguments("wer,wen\nCy,Di\nDi,Ed\n", "line 1", "--header", "Cy|Di"),
        arguments("1 2 1082040961\n2 3 1082155839\n", "line 1", "--unweighted", "1|2"),
        arguments("from,to\n#java,#jvm\nx,#java\n", "line 2", "--no-comments", "#java|#jvm"),
        arguments("a,b,x;y\nb,c,x;z\n", "both commas", "--separator comma", "a|b"),
        arguments("a,b,\nb,c,2\nc,a,3\n", "line 1", "--default-weight 1", "a|b|1.0"),
        arguments("from,to\n1.23457E+11,7\n7,8\n", "line 2", "--format edges", "1.23457E+11|7"),
        arguments("from,to\na,#REF!\nb,a\n", "line 2", "--format edges", "a|#REF!"),
        arguments("target,who\na,b\n", "line 1", "--source 2", "b|a"));
  }

  @ParameterizedTest
  @MethodSource("ambiguousFiles")
  void asksForTheOptionThatSettlesADoubt(String text, String where, String option, String first) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(FileException.class)
        .hasMessageContainingAll("edges.csv", where, option);
    assertThat(edges(read(text, option.split(" ")))).first().isEqualTo(first);
  }

  static Stream<Arguments> brokenFiles() {
    return Stream.of(
        arguments("", "holds no edges"),
        arguments("source,target\n", "holds no edges"),
        arguments("a\nb\n", "line 1: 'a' has no node in column 2"),
        arguments(
            "# c\r\n\r\n" + CLEAN + "Total,,1204.5",
            "line 7: 'Total, , 1204.5' has no node in 'target'"),
        arguments(CLEAN.replace("1.5", "1,5"), "line 2: 'Zoë, Bob, 1, 5' has 4 values"),
        arguments(CLEAN.replace("1200", "NaN"), "line 3: the weight 'NaN' is not a number"),
        arguments(CLEAN.replace("1200", "-2"), "line 3: the weight '-2' is out of range"),
        arguments(CLEAN.replace("1200", "1e999"), "line 3: the weight '1e999' is out of range"),
        arguments(
            CLEAN.replace("1200", "\"2,5\""), "line 3: the weight '2,5' has another decimal mark"),
        arguments(CLEAN.replace("Bob,Cy", "# c\n\"Bob,Cy"), "line 4: a quoted value is not closed"),
        arguments("a,b,n/a\nb,c,1\nc,a,2\n", "line 1: the weight 'n/a'"),
        arguments("a b\nb c\nc a 2\n", "line 3: 'c, a, 2' has 3 values"),
        arguments("<?xml version=\"1.0\"?>\n<svg>\n", "not an edge list"),
        arguments("PK\u0003\u0004rest", "save the sheet as CSV"));
  }

  @ParameterizedTest
  @MethodSource("brokenFiles")
  void refusesWithTheLineAndTheCause(String text, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(FileException.class)
        .hasMessageContaining(message);
  }

  @Test
  void saysWhichEncodingItTookAndTakesAnother() {
    byte[] bytes = "from,to\nИван,Пётр\n".getBytes(Charset.forName("windows-1251"));
    assertThat(edges(read(bytes))).containsExactly("Иван|Пётр");
    assertThat(read(bytes).notes().toString()).contains("WINDOWS-1251", "--encoding");
    assertThat(edges(read(bytes, "--encoding", "windows-1252"))).containsExactly("Èâàí|Ï¸òð");
    assertThatThrownBy(() -> read(bytes, "--encoding", "UTF-8"))
        .hasMessageContaining("not text in UTF-8");
  }

  @Test
  void asksForTheEncodingOfUtf16WithoutItsMark() {
    byte[] bytes = CLEAN.getBytes(StandardCharsets.UTF_16LE);
    assertThatThrownBy(() -> read(bytes)).hasMessageContaining("--encoding UTF-16LE");
    assertThat(edges(read(bytes, "--encoding", "UTF-16LE"))).isEqualTo(EDGES);
  }

  @Test
  void findsASingleAccentFarDownInEnglishProse() {
    String text =
        "from,to\n"
            + "the invoice that was sent,the parcel that is lost\n".repeat(2000)
            + "Zoë,Al\n";
    assertThat(read(text).names()).contains("Zoë");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "weight,a,b\n1.5,Zoë,Bob\n1200,Bob,Cy\n3,Cy,Zoë\n",
        "a.name,x.rating,b.name\nZoë,1.5,Bob\nBob,1200,Cy\nCy,3,Zoë\n",
        "a.born,a.name,type(r),r.weight,b.name\n1,Zoë,T,1.5,Bob\n2,Bob,T,1200,Cy\n3,Cy,T,3,Zoë\n",
        "person,role,movie,weight\nZoë,x,Bob,1.5\nBob,y,Cy,1200\nCy,z,Zoë,3\n",
        "| a | b | weight |\n"
            + "|---|---|--:|\n"
            + "| Zoë | Bob | 1.5 |\n"
            + "| Bob | Cy | 1200 |\n"
            + "| Cy | Zoë | 3 |\n",
        """
        +----------------------+
        | from | to    | weight |
        +----------------------+
        | "Zoë | "Bob" | 1.5    |
        \\ "    |       |        |
        | "Bob | "Cy"  | 1200   |
        \\ "    |       |        |
        | "Cy" | "Zoë" | 3      |
        +----------------------+

        3 rows
        """
      })
  void findsTheEndsAmongWhatAQueryReturns(String text) {
    assertThat(edges(read(text))).isEqualTo(EDGES);
  }

  @Test
  void refusesATruncatedArchive() throws IOException {
    byte[] packed = gzip(CLEAN.getBytes(UTF_8));
    assertThatThrownBy(() -> read(Arrays.copyOf(packed, packed.length - 9)))
        .hasMessageContaining("cut short");
  }

  @Test
  void saysWhatItLeftOut() {
    assertThat(read("My title\nfrom;to;km\nAl;al;3\n#Al;Bo;4\n").notes())
        .containsExactly(
            "Separated by semicolons; ends in 'from' and 'to', no weights; not used: 'km' (see"
                + " --weight).",
            "Line 1 is above the table and was left out: 'My title'.",
            "Comments that look like edges were left out: 1, the first on line 4. --no-comments"
                + " reads them.",
            "Names that differ in case are different nodes, such as 'Al' and 'al'.");
  }

  @Test
  void takesColumnsByNameOrNumber() {
    String text = "junk,junk,junk\nwhen,buyer,seller,EUR\n1,a,b,7\n";
    assertThat(edges(read(text, "--source", "Buyer", "--target", "3", "--weight", "eur")))
        .containsExactly("a|b|7.0");
    assertThatThrownBy(() -> read(text, "--skip", "1", "--weight", "USD"))
        .hasMessageContainingAll("no column 'USD'", "when, buyer, seller, EUR");
  }

  @Test
  void namesAMissingFile(@TempDir Path folder) {
    assertThatThrownBy(
            () -> GraphReader.read(List.of(folder.resolve("gone.csv")), new ReadOptions()))
        .isInstanceOf(FileException.class)
        .hasMessageContainingAll("gone.csv", "no such file");
  }

  @ParameterizedTest
  @CsvSource({
    "ca-GrQc.txt,5242,28980,false",
    "cora.cites,2708,5429,false",
    "out.moreno_lesmis,77,254,true"
  })
  void readsPublishedFiles(String name, int nodes, int edges, boolean weighted) {
    FileGraph list =
        GraphReader.read(List.of(Shared.path("edge-lists/" + name)), new ReadOptions());
    assertThat(list.names()).hasSize(nodes);
    assertThat(list.edgeCount()).isEqualTo(edges);
    assertThat(list.weights() != null).isEqualTo(weighted);
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }
}
