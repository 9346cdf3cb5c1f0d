package elli.pipeline;

/**
 * One cluster of a result.
 *
 * @param id its {@code communityId}
 * @param representative the node that stands for it, one of its members
 */
public record Cluster(long id, int size, double volume, double conductance, int representative) {}
