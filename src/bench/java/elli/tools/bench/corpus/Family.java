package elli.tools.bench.corpus;

import elli.runtime.Job;
import elli.tools.bench.corpus.StoredSet.Extra;
import java.nio.file.Path;
import java.util.Locale;

/** A kind of labelled set: where it is listed, how it is read and how clusters of it are scored. */
enum Family {
  GRAPHS("AMI"),
  GROUPS("group F1"),
  SIGNED("AMI"),
  TABLES("AMI"),
  TEXTS("AMI"),
  EMBEDDINGS("AMI"),
  PLAIN("NMI"),
  TYPED("NMI"),
  ATTRIBUTED("NMI");

  private final String measure;

  Family(String measure) {
    this.measure = measure;
  }

  String measure() {
    return measure;
  }

  /** The file that lists the sets with their recorded results. */
  String index() {
    return measure.equals("NMI") ? "peers.json" : "corpus.json";
  }

  /** Groups overlap and leave nodes out, so their number is no k. */
  boolean hasK() {
    return this != GROUPS;
  }

  /** Only tables take the extra column. */
  LabelledSet read(Path folder, Extra extra, Job job) {
    return switch (this) {
      case GRAPHS, GROUPS -> LabelledSet.ofGraph(folder, job);
      case SIGNED, TEXTS -> LabelledSet.ofStored(folder, Extra.NONE, job);
      case TABLES -> LabelledSet.ofStored(folder, extra, job);
      case EMBEDDINGS -> LabelledSet.ofEmbeddings(folder, job);
      case PLAIN -> LabelledSet.ofLargestComponent(folder);
      case TYPED, ATTRIBUTED -> LabelledSet.ofPropertyGraph(folder, job);
    };
  }

  double score(Truth truth, int[] clusters, Job job) {
    return switch (this) {
      case GROUPS -> truth.groupF1(clusters);
      case PLAIN, TYPED, ATTRIBUTED -> truth.nmi(clusters, job);
      case GRAPHS, SIGNED, TABLES, TEXTS, EMBEDDINGS -> truth.ami(clusters, job);
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
