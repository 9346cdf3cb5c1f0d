package elli.kernel;

/**
 * The coefficients of one step {@code next = product·Az + current·z + previous·next + source∘s} of
 * a three-term recurrence, where {@code source} has a factor for each vector of the panel.
 */
public record Recurrence(float product, float current, float previous, float[] source) {}
