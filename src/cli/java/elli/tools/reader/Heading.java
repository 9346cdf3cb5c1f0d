package elli.tools.reader;

import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What a column's name says that it holds. Letter case and punctuation do not count. */
enum Heading {
  SOURCE("(source|src|from|origin)(node)?(id|name)?|start(node|id).*"),
  TARGET("(target|tgt|dst|dest|destination|to)(node)?(id|name)?|end(node|id).*"),
  /** Usual words for a column of nodes. */
  NODE(
      "(node|vertex|id|name|person|people|user|friend|member|character|actor|author|paper|citing|cited|item|product|customer|gene|protein|word|page|city|airport|follower|followee|sender|receiver|recipient|parent|child|start|end|head|tail|left|right|first|second|source|target|from|to|movie|film)s?(id|name)?[12ab]?"),
  CAPTION(".*(name|title|label)|id"),
  /** A part that a node plays in an edge, whatever its kind. */
  ROLE(
      ".?|.*(source|src|target|dst|from|friend|follow|citing|cited|sender|receiver|recipient|parent|child|manager|neighbou?r|other|related|partner|contact|referr|referenc|caller|callee|payer|payee|trust|origin|dest|winner|loser|coauthor).*|to.?|to(node|user).*|start.*|end.*|head|tail|left|right|first|second|ego|alter"),
  /** A kind of thing, which has ids of its own. */
  KIND(
      ".+(id|no|nr|key|number)|(user|customer|member|person|student|author|actor|patient|item|product|movie|film|book|song|artist|course|paper|order|basket|doc|document|word|term|tag|group|event)s?"),
  WEIGHT("(edge)?weights?(float|double|int|long)?|wt?|gewicht|poids|peso"),
  LIKE_WEIGHT("value|strength|count|(combined)?score|similarity|frequency|rating|sign"),
  TYPE("(r|rel|relationship|edge)?type([a-z]\\d?|rel)?|relation(ship)?|interaction|predicate"),
  /** The usual variable of a relationship in a query. */
  RELATIONSHIP("(r|rel|relationship|edge)\\d?"),
  TIME("t|ts|(date)?time(stamp)?|date|day|year|when"),
  ROW_NUMBER("|id|index|edge(id)?|row|unnamed0");

  static final int NONE = -1;

  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");
  private static final Pattern VARIABLE = Pattern.compile("^\\p{L}\\w*\\.(?=\\p{L})");

  private final Pattern keys;

  Heading(String keys) {
    this.keys = Pattern.compile(keys);
  }

  static String key(String name) {
    return PUNCTUATION.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
  }

  /** A query calls a column after a variable and its property, as in r.weight. */
  static String property(String name) {
    return VARIABLE.matcher(name).replaceFirst("");
  }

  /** Whether the name, or its property, is of this kind. */
  boolean fits(String name) {
    return keys.matcher(key(name)).matches() || keys.matcher(key(property(name))).matches();
  }

  /** The first column of this kind, or {@link #NONE}. */
  int in(Row names) {
    return first(names, name -> keys.matcher(key(name)).matches());
  }

  static int first(Row names, Predicate<String> test) {
    return IntStream.range(0, names.width())
        .filter(at -> test.test(names.cell(at)))
        .findFirst()
        .orElse(NONE);
  }

  /** The column that the user means by {@code wanted}, or {@link #NONE}. */
  static int find(Row names, String wanted) {
    int whole = first(names, name -> key(name).equals(key(wanted)));
    return whole == NONE ? first(names, name -> key(property(name)).equals(key(wanted))) : whole;
  }

  /** The column whose name speaks most for a weight, or {@link #NONE}. */
  static int weight(Row names) {
    int named = first(names, WEIGHT::fits);
    return named == NONE ? first(names, LIKE_WEIGHT::fits) : named;
  }

  static boolean namesBothEnds(Row names) {
    return SOURCE.in(names) != NONE && TARGET.in(names) != NONE;
  }
}
