package elli.tools.bench.vectors;

import java.util.SplittableRandom;

/**
 * Generated stand-ins for text embeddings. A vector is its topic's centre, plus that of one of the
 * topic's subtopics, plus a point of the topic's own 48-dimensional cloud, plus noise in every
 * dimension. All topics share a common direction, and their sizes fall with their rank. One vector
 * in ten leans up to half way to another topic, so that the topics touch.
 */
final class Embeddings {
  static final int LENGTH = 384;
  static final int TOPICS = 50;

  private static final int SUBTOPICS = 40;
  private static final int AXES = 48;

  /** The standard deviations of a coordinate's parts. The axes' fall from this with their rank. */
  private static final float COMMON = 1;

  private static final float TOPIC = 0.6f;
  private static final float SUBTOPIC = 0.5f;
  private static final float AXIS = 0.5f;
  private static final float NOISE = 0.3f;

  private final SplittableRandom random = new SplittableRandom(1);
  private final float[][][] centres = new float[TOPICS][SUBTOPICS][];
  private final float[][][] axes = new float[TOPICS][AXES][];

  /** A vector, and the topic that it was drawn from. */
  record Item(float[] vector, int topic) {}

  Embeddings() {
    float[] common = near(new float[LENGTH], COMMON);
    for (int topic = 0; topic < TOPICS; topic++) {
      float[] centre = near(common, TOPIC);
      for (int subtopic = 0; subtopic < SUBTOPICS; subtopic++) {
        centres[topic][subtopic] = near(centre, SUBTOPIC);
      }
      for (int axis = 0; axis < AXES; axis++) {
        axes[topic][axis] = near(new float[LENGTH], AXIS / (float) Math.sqrt(1 + axis / 4.0));
      }
    }
  }

  Item next() {
    int topic = topic();
    float[] vector = draw(topic);
    if (random.nextInt(10) == 0) {
      float[] other = draw(topic());
      float share = random.nextFloat(0.5f);
      for (int d = 0; d < LENGTH; d++) {
        vector[d] += share * (other[d] - vector[d]);
      }
    }
    return new Item(vector, topic);
  }

  private int topic() {
    return (int) (TOPICS * StrictMath.pow(random.nextDouble(), 1.5));
  }

  private float[] draw(int topic) {
    float[] vector = near(centres[topic][random.nextInt(SUBTOPICS)], NOISE);
    for (float[] axis : axes[topic]) {
      float along = (float) random.nextGaussian();
      for (int d = 0; d < LENGTH; d++) {
        vector[d] += along * axis[d];
      }
    }
    return vector;
  }

  private float[] near(float[] centre, float deviation) {
    float[] point = centre.clone();
    for (int d = 0; d < LENGTH; d++) {
      point[d] += deviation * (float) random.nextGaussian();
    }
    return point;
  }
}
