package elli.tools.cli;

import elli.tools.cli.StoredEdges.Cluster;
import elli.tools.cli.StoredEdges.Member;
import elli.tools.cli.StoredEdges.Scores;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;

/** A result as text: the clusters for a reader, and the nodes for a spreadsheet. */
final class Tables {
  private static final CSVFormat CSV = CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

  /** What a spreadsheet would run as a formula. A negative number is harmless. */
  private static final Pattern FORMULA = Pattern.compile("(?!-\\d+(\\.\\d+)?\\z)[-=+@]");

  private Tables() {}

  static void printClusters(PrintWriter out, List<Cluster> clusters, Scores scores) {
    out.printf("%ncluster      nodes  conductance  representative%n");
    for (Cluster cluster : clusters) {
      String name = cluster.representative().replaceAll("\\p{Cc}", " ");
      out.printf(
          Locale.ROOT,
          "%7d %,10d %12.4f  %s%n",
          cluster.id(),
          cluster.size(),
          cluster.conductance(),
          name);
    }
    out.printf(
        Locale.ROOT,
        "%nWorst conductance %.4f (lower is better), modularity %.4f.%n",
        scores.maxConductance(),
        scores.modularity());
  }

  static String csv(List<Member> members) throws IOException {
    StringBuilder text = new StringBuilder();
    CSV.printRecord(text, "node", "cluster", "representative", "conductance");
    for (Member member : members) {
      String name =
          FORMULA.matcher(member.name()).lookingAt() ? "'" + member.name() : member.name();
      CSV.printRecord(text, name, member.cluster(), member.representative(), member.conductance());
    }
    return text.toString();
  }
}
