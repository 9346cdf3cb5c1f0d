package elli.graph;

import elli.runtime.ElliException;
import org.jspecify.annotations.Nullable;

/**
 * One numeric property of the members, as stored: a number is a vector of length 1. The arrays are
 * not copied and must not be changed.
 *
 * @param name the property, for messages
 * @param values each member's vector, or null where it has none. All have one length
 */
public record Feature(String name, float[] @Nullable [] values) {
  /** Refuses vectors of different lengths, and numbers that are not finite. */
  public Feature {
    int length = lengthOf(values);
    for (int member = 0; member < values.length; member++) {
      float[] vector = values[member];
      if (vector != null && vector.length != length) {
        throw new ElliException(
            "Node %d has %d numbers in `%s`, and others have %d. All must have one length."
                .formatted(member, vector.length, name, length));
      }
      for (int i = 0; vector != null && i < length; i++) {
        if (!Float.isFinite(vector[i])) {
          throw new ElliException(
              "Node %d has %s in `%s`. Features must be finite."
                  .formatted(member, vector[i], name));
        }
      }
    }
  }

  /** The heap that a feature takes. */
  public static long bytes(long members, long length) {
    return members * (28 + Float.BYTES * length);
  }

  /** The length of its vectors; 0 if no member has one. */
  public int length() {
    return lengthOf(values);
  }

  private static int lengthOf(float[] @Nullable [] values) {
    for (float[] vector : values) {
      if (vector != null) {
        return vector.length;
      }
    }
    return 0;
  }

  /** This feature on some of the members. It shares their vectors. */
  public Feature restrictedTo(int[] members) {
    float[] @Nullable [] kept = new float[members.length][];
    for (int i = 0; i < members.length; i++) {
      kept[i] = values[members[i]];
    }
    return new Feature(name, kept);
  }
}
