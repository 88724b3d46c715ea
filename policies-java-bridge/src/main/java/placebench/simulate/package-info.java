/**
 * Lays blocks out with no cluster. Policies run through {@link placebench.adapter.core}, as in a
 * NameNode, and what they leave to Hadoop goes to Hadoop's own class. There is no clock and no
 * data.
 */
package placebench.simulate;
