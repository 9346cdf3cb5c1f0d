package elli.traits;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells identifiers and credentials, which are shown only on request, by their key or form. */
final class Secrets {
  /** Between the words of {@code apiKey}, {@code api_key}, {@code APIKey} and {@code ip4}. */
  private static final Pattern WORD_BREAK =
      Pattern.compile("\\P{L}+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll}{2})");

  /** Words that give a key away wherever they stand, also in the plural. */
  private static final Pattern WORD =
      Pattern.compile(
          "(pw|pwd|pass|pin|otp|totp|salt|hash|digest|auth|jwt|bearer|cookie|login|cvv|cvc|ssn|sin"
              + "|nino|tin|ein|iban|bic|swift|pan|mrn|npi|nhs|vin|imei|imsi|msisdn|ip|ipv|mac|uid"
              + "|mail|tel|mobile|fax|dob)s?");

  private static final Pattern CREDENTIAL =
      Pattern.compile("(?i)passw|passphrase|passcode|secret(?!ar)|credential|maiden");

  /** What gives a key away even where its words are run together. */
  private static final Pattern PART =
      Pattern.compile(
          "passport|token|email|phone|uuid|guid$"
              + "|socialsecurity|nationalinsurance|creditcard|driv(er|ers|ing)licen[cs]e|username"
              + "|mnemonic|seedphrase|fingerprint|signature|birthda(te|y)|dateofbirth|address"
              + "|(api|access|private|public|ssh|licen[cs]e|encryption|signing)key"
              + "|(access|security|recovery|backup|verification|activation|reset|sort|tax)(code|answer)"
              + "|(user|customer|client|account|acct|member|patient|employee|person|session|device"
              + "|tenant|order|card|tax|national|serial|policy|routing)(id|number|num|no|nr)$");

  /** Last words that make a key an identifier's. */
  private static final Pattern LAST_WORD =
      Pattern.compile("(id|identifier|key|number|no|nr|ref|account|acct|card|session|serial)s?");

  /** Last words by which a key says something about a secret, and holds none. */
  private static final Set<String> ABOUT =
      Set.of(
          "count",
          "type",
          "kind",
          "status",
          "provider",
          "domain",
          "brand",
          "model",
          "method",
          "country",
          "state",
          "city",
          "rate");

  private static final List<Pattern> FORMS =
      List.of(
          // An e-mail address, or a login within a URI.
          Pattern.compile("[^\\s@]@[\\w-]+\\.\\p{Alpha}{2}|://[^\\s/]*@"),
          // An IBAN.
          Pattern.compile("\\b[A-Z]{2}\\d{2}( ?[A-Z\\d]{4}){2,7} ?[A-Z\\d]{0,3}\\d\\b"),
          // Nine digits that are no date or fraction: a card, a telephone, a social security
          // number.
          Pattern.compile(
              "^(?!\\d{4}-\\d\\d-\\d\\d\\b|-?\\d+\\.\\d+$|\\d{4} ?- ?\\d{4}$)"
                  + ".*?\\d([ ().-]{0,2}\\d){8}"),
          // An IP or MAC address.
          Pattern.compile(
              "\\b\\d{1,3}(\\.\\d{1,3}){3}\\b|(\\p{XDigit}{1,4}[:-]){5}\\p{XDigit}"
                  + "|\\b\\p{XDigit}{4}(:\\p{XDigit}{1,4})*::(\\p{XDigit}{1,4}\\b|$)"),
          // A hash or a UUID.
          Pattern.compile("\\p{XDigit}{16}|\\p{XDigit}{8}(-\\p{XDigit}{4}){3}"),
          // A token: a long run in which letters and digits keep taking turns.
          Pattern.compile("(?=\\p{Alnum}{16})(\\p{Alpha}*+\\d++(?=\\p{Alpha})){3}"),
          // What announces itself: a PEM block, a password hash, a JWT, a vendor's key, a
          // parameter.
          Pattern.compile(
              "-----BEGIN|^\\$\\w+\\$|\\beyJ[\\w-]{10}|^(ssh-\\w+|Bearer) \\S{12}|\\bAKIA\\w{12}"
                  + "|\\b([spr]k[_-](live|test|proj)|gh[pousr]|xox[abp])[_-]\\w"
                  + "|(?i:(key|token|secret|password|pwd)=)\\S"));

  /** Amounts this large are mostly round. A number with more digits than that identifies. */
  private static final double LONG_NUMBER = 1e8;

  private static final int ROUND_DIGITS = 6;

  private Secrets() {}

  /** Whether the key is spelled like {@code ssn}, {@code customerID} or {@code private_key}. */
  static boolean namesASecret(String key) {
    List<String> words =
        WORD_BREAK
            .splitAsStream(key)
            .filter(word -> !word.isEmpty())
            .map(word -> word.toLowerCase(Locale.ROOT))
            .toList();
    if (words.isEmpty() || ABOUT.contains(words.get(words.size() - 1))) {
      return false;
    }
    return namesACredential(key)
        || LAST_WORD.matcher(words.get(words.size() - 1)).matches()
        || words.stream().anyMatch(word -> WORD.matcher(word).matches())
        || PART.matcher(String.join("", words)).find();
  }

  /** Whether the key is spelled like {@code password}, so that not even a name in it is shown. */
  static boolean namesACredential(String key) {
    return CREDENTIAL.matcher(key).find();
  }

  /** Whether the text, which is short, holds something of the form of one. */
  static boolean looksSecret(String text) {
    return FORMS.stream().anyMatch(form -> form.matcher(text).find());
  }

  static boolean looksSecret(double number) {
    return Math.abs(number) >= LONG_NUMBER
        && number == Math.rint(number)
        && BigDecimal.valueOf(number).stripTrailingZeros().precision() > ROUND_DIGITS;
  }
}
