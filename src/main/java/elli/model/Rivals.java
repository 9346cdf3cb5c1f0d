package elli.model;

/**
 * The clusters that one member could be in, its own first.
 *
 * @param copies the clusters that the last stands for, itself included
 */
public record Rivals(int[] clusters, double[] nats, int copies) {
  double[] chances(double temperature) {
    double most = Double.NEGATIVE_INFINITY;
    for (double each : nats) {
      most = Math.max(most, each);
    }
    double[] chances = new double[nats.length];
    double sum = 0;
    for (int i = 0; i < nats.length; i++) {
      chances[i] = StrictMath.exp((nats[i] - most) / temperature);
      sum += i == nats.length - 1 ? copies * chances[i] : chances[i];
    }
    for (int i = 0; i < nats.length; i++) {
      chances[i] /= sum;
    }
    return chances;
  }
}
