package elli.model;

import elli.quality.Structure;
import elli.refine.SizeLimits;

/** Another objective for the same data, which describes clusters as the data's own model does. */
abstract class ForwardingModel implements Model {
  final Model communities;

  ForwardingModel(Model communities) {
    this.communities = communities;
  }

  @Override
  public int memberCount() {
    return communities.memberCount();
  }

  @Override
  public Fit resume(int[] earlier, int k, SizeLimits limits) {
    return communities.resume(earlier, k, limits);
  }

  @Override
  public Fit complete(int[] earlier, int k, SizeLimits limits) {
    return communities.complete(earlier, k, limits);
  }

  @Override
  public double[] evidence(int maxK) {
    return communities.evidence(maxK);
  }

  @Override
  public Structure structure(int[] labels, int clusterCount) {
    return communities.structure(labels, clusterCount);
  }

  @Override
  public double[] typicality(int[] labels, int k) {
    return communities.typicality(labels, k);
  }

  @Override
  public Model restrictedTo(int[] members) {
    return communities.restrictedTo(members);
  }
}
