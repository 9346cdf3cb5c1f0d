package elli.traits;

import java.util.List;
import java.util.regex.Pattern;

/**
 * The properties that may name a node. Any other may be a secret.
 *
 * @param requested the caller's choice, of which a node's first counts; may be empty
 */
public record CaptionKeys(List<String> requested) {
  private static final Pattern NAME = Pattern.compile("(?is).*(name|title|label)");

  /** Whether the key is spelled like {@code productName}, and not like {@code secretName}. */
  public static boolean namesAName(String key) {
    return NAME.matcher(key).matches() && !Secrets.namesACredential(key);
  }
}
