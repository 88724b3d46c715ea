/**
 * The JVM that answers the harness, and the types that its ops are written against. It imports no
 * package that has ops.
 */
package placebench.agent;
